export interface Version {
	readonly major: number;
	readonly minor: number;
	readonly patch: number;
	/** Empty for a release. */
	readonly prerelease: ReadonlyArray<string>;
	/** The normal form, such as `1.2.0` or `2.0.0-rc.1`. */
	readonly text: string;
}

const MAX_LENGTH = 256;
const MAX_NUMBER = 2 ** 53 - 1;

export function createVersion(
	major: number,
	minor: number,
	patch: number,
	prerelease: ReadonlyArray<string> = [],
): Version {
	const suffix = prerelease.size() > 0 ? `-${prerelease.join(".")}` : "";
	return { major, minor, patch, prerelease, text: "%d.%d.%d%s".format(major, minor, patch, suffix) };
}

function isDigits(text: string): boolean {
	return text.match("^%d+$")[0] !== undefined;
}

/** Digits without a leading zero. */
export function parseNumber(text: string): number | undefined {
	const value = text === "0" || text.match("^[1-9]%d*$")[0] !== undefined ? tonumber(text) : undefined;
	return value !== undefined && value <= MAX_NUMBER ? value : undefined;
}

function isIdentifier(text: string): boolean {
	return text.match("^[%w-]+$")[0] !== undefined;
}

/** The dotted parts and the pre-release of `1.2.3-rc.1+build`, if its suffixes are well formed. */
export function splitVersion(text: string): { parts: Array<string>; prerelease: Array<string> } | undefined {
	const [core, dashed, built] = text.match("^v?([^+-]*)([^+]*)(.*)$") as unknown as LuaTuple<
		[string, string, string]
	>;
	const parts = core.split(".");
	const prerelease = dashed === "" ? [] : dashed.sub(2).split(".");
	const isValid =
		text.size() <= MAX_LENGTH &&
		(parts.size() === 3 || (parts.size() < 3 && dashed === "")) &&
		prerelease.every((part) => isIdentifier(part) && part.match("^0%d+$")[0] === undefined) &&
		(built === "" || built.sub(2).split(".").every(isIdentifier));
	return isValid ? { parts, prerelease } : undefined;
}

function parseText(text: string): Version | undefined {
	const split = splitVersion(text);
	if (!split) return undefined;
	// The number 1.05 is a version too, though the semantic version 1.05.0 is not.
	const isShort = split.parts.size() < 3;
	const numbers = split.parts.mapFiltered((part) => parseNumber(isShort ? part.gsub("^0+(%d)", "%1")[0] : part));
	if (numbers.size() !== split.parts.size()) return undefined;
	return createVersion(numbers[0], numbers[1] ?? 0, numbers[2] ?? 0, split.prerelease);
}

// A cache, since most packages of a game share a few versions.
const parsed = setmetatable(new Map<unknown, Version>(), { __mode: "v" });

/** Reads `1`, `1.2`, `"1.2"`, `"v1.2.0"` or any semantic version. */
export function parseVersion(value: unknown): Version | undefined {
	const known = parsed.get(value);
	if (known || (!typeIs(value, "string") && !typeIs(value, "number"))) return known;
	const text = tostring(value);
	const version = text.size() <= MAX_LENGTH ? parseText(text.match("^%s*(.-)%s*$")[0] as string) : undefined;
	if (version) parsed.set(value, version);
	return version;
}

function compareIdentifiers(left: string, right: string): number {
	if (left === right) return 0;
	if (isDigits(left) && isDigits(right)) return tonumber(left)! - tonumber(right)!;
	if (isDigits(left) !== isDigits(right)) return isDigits(left) ? -1 : 1;
	return left < right ? -1 : 1;
}

/** Like `compareVersions`, leaving pre-releases aside. */
export function compareReleases(left: Version, right: Version): number {
	if (left.major !== right.major) return left.major - right.major;
	return left.minor !== right.minor ? left.minor - right.minor : left.patch - right.patch;
}

/** Negative when `left` is older, positive when it is newer. */
export function compareVersions(left: Version, right: Version): number {
	const byRelease = compareReleases(left, right);
	if (byRelease !== 0) return byRelease;
	const [leftCount, rightCount] = [left.prerelease.size(), right.prerelease.size()];
	// A release is newer than its pre-releases.
	if (leftCount === 0 || rightCount === 0) return rightCount - leftCount;
	for (const index of $range(0, math.min(leftCount, rightCount) - 1)) {
		const order = compareIdentifiers(left.prerelease[index], right.prerelease[index]);
		if (order !== 0) return order;
	}
	return leftCount - rightCount;
}
