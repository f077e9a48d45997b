import { compareReleases, compareVersions, createVersion, parseNumber, splitVersion, type Version } from "./version";

type Operator = "<" | "<=" | "=" | ">=" | ">";

interface Comparator {
	readonly operator: Operator;
	readonly version: Version;
}

/** An npm range. A version fits if it passes every comparator of any one alternative. */
export interface Range {
	readonly text: string;
	readonly alternatives: ReadonlyArray<ReadonlyArray<Comparator>>;
}

/** A version that may stop early, as `1.2` and `1.x` do. */
interface Pattern {
	readonly given: number;
	readonly lowest: Version;
}

const MAX_LENGTH = 1024;
const WILDCARDS = new Set(["x", "X", "*"]);
const BEFORE_ALL_PRERELEASES = ["0"];

function parsePattern(text: string): Pattern | undefined {
	const split = splitVersion(text);
	if (!split) return undefined;
	const numbers = new Array<number>();
	let open = false;
	for (const part of split.parts) {
		const value = parseNumber(part);
		if (value === undefined && !WILDCARDS.has(part)) return undefined;
		open ||= value === undefined;
		if (!open) numbers.push(value!);
	}
	const lowest = createVersion(numbers[0] ?? 0, numbers[1] ?? 0, numbers[2] ?? 0, open ? [] : split.prerelease);
	return { given: numbers.size(), lowest };
}

/** The next major version if `kept` is 1, the next minor if it is 2, and otherwise the next patch. */
function successor({ major, minor, patch }: Version, kept: number, prerelease?: Array<string>): Version {
	if (kept === 1) return createVersion(major + 1, 0, 0, prerelease);
	return kept === 2
		? createVersion(major, minor + 1, 0, prerelease)
		: createVersion(major, minor, patch + 1, prerelease);
}

function below(version: Version, kept: number): Comparator {
	return { operator: "<", version: successor(version, kept, BEFORE_ALL_PRERELEASES) };
}

function expand(operator: string, { given, lowest }: Pattern): Array<Comparator> | undefined {
	const atLeast: Array<Comparator> = lowest.text === "0.0.0" ? [] : [{ operator: ">=", version: lowest }];
	const before: Comparator = { operator: "<", version: { ...lowest, prerelease: BEFORE_ALL_PRERELEASES } };
	const within = (kept: number) => (given === 0 ? [] : [...atLeast, below(lowest, math.min(kept, given))]);
	const isFull = given === 3;
	switch (operator) {
		case "^":
			return within(lowest.major > 0 ? 1 : lowest.minor > 0 ? 2 : 3);
		case "~":
		case "~>":
			return within(2);
		case "":
		case "=":
			return isFull ? [{ operator: "=", version: lowest }] : within(given);
		case ">=":
			return atLeast;
		case "<":
			return [isFull ? { operator, version: lowest } : before];
		case "<=":
			return isFull ? [{ operator, version: lowest }] : given === 0 ? [] : [below(lowest, given)];
		case ">":
			if (isFull) return [{ operator, version: lowest }];
			return [given === 0 ? before : { operator: ">=", version: successor(lowest, given) }];
	}
}

function parseAlternative(text: string): Array<Comparator> | undefined {
	const [spanned] = text.gsub("^%s*(%S+)%s+%-%s+(%S+)%s*$", ">=%1 <=%2");
	const [joined] = spanned.gsub("([<>=~^])%s+", "%1");
	const comparators = new Array<Comparator>();
	for (const [word] of joined.gmatch("%S+")) {
		const [operator, rest] = (word as string).match("^([<>=~^]*)(.*)$");
		const pattern = parsePattern(rest as string);
		const expanded = pattern && expand(operator as string, pattern);
		if (!expanded) return undefined;
		for (const comparator of expanded) comparators.push(comparator);
	}
	return comparators;
}

/** Reads an npm range, in which a comma may stand for a space. */
export function parseRange(written: string): Range | undefined {
	if (written.size() > MAX_LENGTH) return undefined;
	const [text] = written.gsub("%s*,%s*", " ");
	const texts = text.split("||");
	const alternatives = texts.mapFiltered(parseAlternative);
	if (alternatives.size() !== texts.size()) return undefined;
	// As in npm, an alternative that takes every release stands for the whole range.
	return { text, alternatives: alternatives.some((comparators) => comparators.size() === 0) ? [[]] : alternatives };
}

export function exactly(version: Version): Range {
	return parseRange(`=${version.text}`)!;
}

/**
 * The range from `lowest` to `highest`, both included. Without `highest`, the rest of the major version of `lowest`.
 */
export function between(lowest: Version | undefined, highest: Version | undefined): Range | undefined {
	if (!lowest) return highest && parseRange(`<=${highest.text}`);
	return parseRange(`>=${lowest.text} ${highest ? `<=${highest.text}` : `<${successor(lowest, 1).text}`}`);
}

function passes(version: Version, comparator: Comparator): boolean {
	const order = compareVersions(version, comparator.version);
	const { operator } = comparator;
	if (order === 0) return operator.sub(-1) === "=";
	return operator.sub(1, 1) === (order < 0 ? "<" : ">");
}

/** Without a range, any version fits. A range takes a pre-release only if it names one of the same release. */
export function satisfies(version: Version, range: Range | undefined): boolean {
	if (!range) return true;
	const isInvited = (comparator: Comparator) =>
		comparator.version.prerelease.size() > 0 && compareReleases(comparator.version, version) === 0;
	return range.alternatives.some(
		(comparators) =>
			comparators.every((comparator) => passes(version, comparator)) &&
			(version.prerelease.size() === 0 || comparators.some(isInvited)),
	);
}
