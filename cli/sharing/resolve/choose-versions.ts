import semver from "semver";
import { fits, newestFirst } from "../versions.js";

type Range = string | undefined;

/** The highest version that fits every range. A pre-release is taken unasked only for want of a release. */
export function highestFit(versions: readonly string[], ranges: readonly Range[]): string | undefined {
	const fitting = newestFirst(versions).filter((version) => ranges.every((range) => fits(version, range)));
	const isOpen = ranges.every((range) => range === undefined);
	return (isOpen ? fitting.find((version) => !semver.prerelease(version)) : undefined) ?? fitting[0];
}

function cover(ranges: readonly Range[], available: readonly string[], preferred: readonly string[]): string[] {
	const chosen: string[] = [];
	let open = [...new Set(ranges)].filter((range) => highestFit(available, [range]));
	while (open.length > 0) {
		// The range with the lowest ceiling needs a version of its own, and the highest such serves the most others.
		const version =
			highestFit(available, open) ?? semver.sort(open.map((range) => highestFit(available, [range])!))[0];
		const served = open.filter((range) => fits(version, range));
		chosen.push(highestFit(preferred, served) ?? version);
		open = open.filter((range) => !served.includes(range));
	}
	return newestFirst(chosen);
}

/**
 * Few versions, and one if possible, that between them fit every range that any version does. Where a choice is
 * left it goes to a preferred version, and else to the highest.
 */
export function chooseVersions(
	ranges: readonly Range[],
	available: readonly string[],
	preferred: readonly string[] = [],
): string[] {
	// With "||" in the ranges, a later choice can make an earlier one needless.
	return cover(ranges, cover(ranges, available, preferred), []);
}
