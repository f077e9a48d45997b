import { describeOlderLoader, findLoaderVersion } from "../project/game-loader.js";
import { VERSION } from "../support/own-files.js";
import { titleOf } from "./names.js";
import { SharingError, shortList } from "./problem.js";
import type { Release } from "./resolve/release.js";
import { between, fits } from "./versions.js";

/** `ladingVersion` and `LoaderVersion` are both a minimum within their major. */
export function checkLadingVersion(subject: string, field: string, wanted: string | undefined): void {
	if (fits(VERSION, between(wanted))) return;
	throw new SharingError(
		"lading-version",
		`${subject} was written for Lading ${wanted} (its ${field}), but this is Lading ${VERSION}.`,
		`Use Lading ${between(wanted)}, or change what lading.json asks for.`,
	);
}

/** The command may be newer than the loader that a game carries, which is what has to start these packages. */
export function compareGameLoader(folder: string, releases: Iterable<Release>): string[] {
	const version = findLoaderVersion(folder) ?? VERSION;
	const unfit = [...releases].filter(({ loaderVersion }) => !fits(version, between(loaderVersion))).map(titleOf);
	if (unfit.length === 0) return [];
	const warning = `Warning: the game's loader will not start ${shortList(unfit)}, whose LoaderVersion it does not meet.`;
	return [warning, describeOlderLoader(folder) ?? []].flat();
}
