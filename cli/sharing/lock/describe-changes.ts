import { compareText, idOf, titleOf } from "../names.js";
import type { Lock, Locked } from "./lock-file.js";

/** A line for each package that came, went or changed its version. */
export function describeChanges(before: Lock | undefined, after: Lock): string[] {
	const onlyIn = (lock: Lock | undefined, other: Lock | undefined, slug: string): Locked[] =>
		(lock?.bySlug.get(slug) ?? []).filter((locked) => !other?.packages.has(idOf(locked)));
	const slugs = new Set([...(before?.bySlug.keys() ?? []), ...after.bySlug.keys()]);
	return [...slugs].sort(compareText).flatMap((slug) => {
		const [gone, come] = [onlyIn(before, after, slug), onlyIn(after, before, slug)];
		if (gone.length === 1 && come.length === 1) return `~ ${titleOf(gone[0])} -> ${come[0].version}`;
		return [...gone.map((locked) => `- ${titleOf(locked)}`), ...come.map((locked) => `+ ${titleOf(locked)}`)];
	});
}
