import type { Side } from "../../../headless/side";
import type { App } from "../../../src/types";

function appOf(side: Side) {
	const loader = side.find("ServerScriptService.Lading.Loader")!;
	return (side.modules.valueOf(loader) as { Apps: () => Array<App> }).Apps()[0];
}

/** Every value that the server's app holds in its tables. */
export function reachableFromLoader(side: Side) {
	return reachableFrom([appOf(side)]);
}

export function reachableFrom(roots: Array<defined>) {
	const seen = new Set<unknown>(roots);
	const queue = [...roots];
	for (const holder of queue) {
		if (!typeIs(holder, "table")) continue;
		for (const [key, value] of pairs(holder as Map<defined, defined>)) {
			for (const found of [key, value]) {
				if (!seen.has(found)) queue.push(found);
				seen.add(found);
			}
		}
	}
	return seen;
}
