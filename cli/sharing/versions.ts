import semver from "semver";

/** The normal form of `1`, `1.2`, `"v1.2.0"` or any semantic version. */
export function normalVersion(written: string | number): string | undefined {
	const text = String(written).trim();
	const short = /^v?(\d+)(?:\.(\d+))?$/.exec(text);
	return semver.valid(short ? `${Number(short[1])}.${Number(short[2] ?? 0)}.0` : text) ?? undefined;
}

/** Whether the text is a version in its normal form, and so is safe as a folder's name. */
export function isVersion(text: string): boolean {
	return semver.valid(text) === text;
}

/** Both ends count. Without `highest`, the major of `lowest` is the limit. */
export function between(lowest: string | undefined, highest?: string): string | undefined {
	if (lowest === undefined) return highest && `<=${highest}`;
	return `>=${lowest} ${highest === undefined ? `<${semver.major(lowest) + 1}.0.0` : `<=${highest}`}`;
}

/** Without a range, any version fits. */
export function fits(version: string, range: string | undefined): boolean {
	return range === undefined || semver.satisfies(version, range);
}

export function newestFirst(versions: Iterable<string>): string[] {
	return semver.rsort([...new Set(versions)]);
}
