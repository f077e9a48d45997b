// What a package's Luau shows of the oldest loader that can run it. `publish` records that, and `check` holds a game's
// own loader to it, since few authors remember to raise `LoaderVersion`.
import lt from "semver/functions/lt.js";

export interface FeatureUse {
	/** As it is written. */
	readonly name: string;
	/** The first release that has it. */
	readonly since: string;
	/** False for a method or a field, which could be that of something else. */
	readonly isSure: boolean;
	readonly line: number;
}

/** `Lading.`, `_lading.` as roblox-ts names it, or `require(...Lading).` */
const ofLading = (names: string) => RegExp(String.raw`(?<=[Ll]ading\)?\.)(${names})\b`);
const method = (names: string) => RegExp(String.raw`(?<!function \w+:)(?<=:)(${names})(?=\()`);

/** Newest first. A release adds the names that it brings. */
const FEATURES = [
	{ since: "0.3.0", isSure: true, pattern: ofLading("Saved|SaveNow|Together|StateMap") },
	{ since: "0.3.0", isSure: false, pattern: /\bSendToClients(?=\s*=\s*true)/ },
	{ since: "0.3.0", isSure: false, pattern: method("OnProduct|ProductId|UpdateFor|ClearFor|SendTo|BroadcastExcept") },
	{
		since: "0.3.0",
		isSure: false,
		pattern: /(?<=\.)(UDim2|BrickColor|DateTime)(?=\(\))|\bWaitForAppearance(?=\s*=)/,
	},
	{ since: "0.2.0", isSure: true, pattern: ofLading("Service|Schema|Messages") },
	{
		since: "0.2.0",
		isSure: true,
		pattern: /ReplicatedStorage(?<=require\(.*)("\))?(\.Lading|:WaitForChild\("Lading"\))(?=\))/,
	},
	{ since: "0.2.0", isSure: false, pattern: method("EachPlayer|EachCharacter|EachTagged|EachFrame") },
];

/** Keeps the line breaks, so that lines keep their numbers. */
export function withoutComments(source: string): string {
	return source.replace(/--\[(=*)\[[^]*?\]\1\]|--.*/g, (comment) => comment.replace(/.+/g, ""));
}

/** The first use of each kind of feature that a loader of this version lacks, newest first. */
export function findNewerFeatures(source: string, loaderVersion: string): FeatureUse[] {
	const code = withoutComments(source);
	return FEATURES.flatMap(({ since, isSure, pattern }) => {
		const match = lt(loaderVersion, since) ? pattern.exec(code) : null;
		return match ? { name: match[0], since, isSure, line: code.slice(0, match.index).split("\n").length } : [];
	});
}
