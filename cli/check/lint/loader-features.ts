// What a package's Luau shows of the oldest loader that can run it. `publish` records that, and `check` holds a game's
// own loader to it, since few authors remember to raise `LoaderVersion`.
import lt from "semver/functions/lt.js";
import { findLadingMembers } from "./luau/lading-members.js";
import { skipBrackets, type Outline } from "./luau/outline.js";

export interface FeatureUse {
	/** As it is written. */
	readonly name: string;
	/** The first release that has it. */
	readonly since: string;
	/** False for a method or a field, which could be that of something else. */
	readonly isSure: boolean;
	readonly line: number;
}

interface Feature extends Pick<FeatureUse, "since" | "isSure"> {
	/** The first use, with the index of its token. */
	readonly find: (code: Outline) => { readonly name: string; readonly index: number } | undefined;
}

function ofLading(names: string): Feature["find"] {
	return (code) => findLadingMembers(code).find(({ name }) => names.split(" ").includes(name));
}

function named(names: string, isUse: (code: Outline, index: number) => boolean): Feature["find"] {
	const wanted = new Set(names.split(" "));
	return (code) => {
		const index = code.tokens.findIndex(({ text }, other) => wanted.has(text) && isUse(code, other));
		return index < 0 ? undefined : { name: code.at(index), index };
	};
}

const method = (names: string) =>
	named(names, ({ at }, index) => at(index - 1) === ":" && at(index - 3) !== "function" && at(index + 1) === "(");
const schema = (names: string) =>
	named(names, ({ at }, index) => at(index - 1) === "." && at(index + 1) === "(" && at(index + 2) === ")");
const flag = (names: string) => named(names, ({ at }, index) => at(index + 1) === "=" && at(index + 2) !== "false");

/** A require of ReplicatedStorage.Lading, which the first loader does not add. */
function findSharedModule(code: Outline): ReturnType<Feature["find"]> {
	const isOfLading = (opening: number): boolean => {
		const written = code.tokens.slice(opening, skipBrackets(code, opening)).map(({ text }) => text);
		return /ReplicatedStorage("\))?(\.Lading|:WaitForChild\("Lading"\))\)$/.test(written.join(""));
	};
	const index = code.tokens.findIndex(({ text }, other) => text === "require" && isOfLading(other + 1));
	return index < 0 ? undefined : { name: "ReplicatedStorage.Lading", index };
}

/** Newest first. A test compares this list with the types of each release. */
const FEATURES: readonly Feature[] = [
	{ since: "0.3.0", isSure: true, find: ofLading("Saved SaveNow Together StateMap") },
	{ since: "0.3.0", isSure: false, find: flag("SendToClients WaitForAppearance") },
	{ since: "0.3.0", isSure: false, find: method("OnProduct ProductId UpdateFor ClearFor SendTo BroadcastExcept") },
	{ since: "0.3.0", isSure: false, find: schema("UDim2 BrickColor DateTime") },
	{ since: "0.2.0", isSure: true, find: ofLading("Service Schema Messages ToServer ToClient Request State") },
	{ since: "0.2.0", isSure: true, find: findSharedModule },
	{ since: "0.2.0", isSure: false, find: method("EachPlayer EachCharacter EachTagged EachFrame OnRefused") },
];

/** The first use of each kind of feature that a loader of this version lacks, newest first. */
export function findNewerFeatures(code: Outline, loaderVersion: string): FeatureUse[] {
	return FEATURES.flatMap(({ since, isSure, find }) => {
		const use = lt(loaderVersion, since) ? find(code) : undefined;
		return use ? { name: use.name, since, isSure, line: code.tokens[use.index].line } : [];
	});
}
