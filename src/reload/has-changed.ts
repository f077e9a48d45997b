import type { PlannedPackage } from "../plan/plan";

const MAX_DEPTH = 32;

function isSameValue(left: unknown, right: unknown, depth = 0): boolean {
	if (left === right) return true;
	if (!typeIs(left, "table") || !typeIs(right, "table") || depth === MAX_DEPTH) return false;
	for (const [key] of pairs(right)) if (rawget(left, key) === undefined) return false;
	for (const [key, value] of pairs(left as Map<unknown, unknown>)) {
		if (!isSameValue(value, rawget(right, key), depth + 1)) return false;
	}
	return true;
}

/** Whether a new plan treats an untouched package differently. */
export function hasChanged(before: PlannedPackage, after: PlannedPackage | undefined): boolean {
	return (
		after?.manifest !== before.manifest ||
		after.status !== before.status ||
		after.problem?.id !== before.problem?.id ||
		// A duplicate package has no links in the old plan, and gains them when the other copy is removed.
		after.links.some(({ target }, index) => target?.manifest !== before.links[index]?.target?.manifest) ||
		!isSameValue(before.config, after.config)
	);
}
