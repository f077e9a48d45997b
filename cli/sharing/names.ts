import { findNameFault } from "./archive/check-paths.js";

export const NAME_RULE = "letters, digits, spaces, dots, hyphens and underscores, starting with a letter or digit";

/** A package's name in registries and the store. */
export function slugOf(name: string): string {
	return name.toLowerCase().replaceAll(" ", "-");
}

/** Whether the name can be part of a URL and, on every system, a folder. */
export function isShareableName(name: string): boolean {
	return /^[A-Za-z0-9][\w. -]{0,199}$/.test(name) && findNameFault(name) === undefined;
}

/** What a written name may stand for, in the loader's order: "Core" is System.Core before it is Core. */
export function slugsFor(name: string, namespace: string): string[] {
	return (name.includes(".") ? [name] : [`${namespace}.${name}`, name]).map(slugOf);
}

/** A package's key in the lock. */
export function idOf({ name, version }: { name: string; version: string }): string {
	return `${slugOf(name)}@${version}`;
}

export function titleOf({ name, version }: { name: string; version: string }): string {
	return `${name} ${version}`;
}

/** An order that is the same in every locale. */
export function compareText(left: string, right: string): number {
	return left < right ? -1 : Number(left > right);
}

export function sortedRecord<T>(entries: Iterable<readonly [string, T]>): Record<string, T> {
	return Object.fromEntries([...entries].sort(([left], [right]) => compareText(left, right)));
}
