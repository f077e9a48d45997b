import type { ClassInfo } from "../tree/class-info";
import type { Observer } from "../tree/node";
import type { ClassApi } from "./class-api";

const apisByClass = new Map<ClassInfo, ReadonlyArray<ClassApi>>();

/** Those of a class and of its bases, nearest first. A class's file is loaded when the class is first used. */
export function apisOf(info: ClassInfo): ReadonlyArray<ClassApi> {
	let apis = apisByClass.get(info);
	if (!apis) {
		apis = info.lineage.mapFiltered(
			(name) => (lune.importBundled(`classes/${name}`) as { api: ClassApi } | undefined)?.api,
		);
		apisByClass.set(info, apis);
	}
	return apis;
}

export function inherited<T>(info: ClassInfo, pick: (api: ClassApi) => T | undefined): T | undefined {
	for (const api of apisOf(info)) {
		const found = pick(api);
		if (found !== undefined) return found;
	}
	return undefined;
}

/** Tells each class of what happens to its instances. */
export const classObserver: Observer = {
	leaving: (node) => {
		for (const { onLeaving } of apisOf(node.info)) onLeaving?.(node);
	},
	moved: (node) => {
		for (const { onMoved } of apisOf(node.info)) onMoved?.(node);
	},
	propertyChanged: (node, property, previous) => {
		for (const { onChanged } of apisOf(node.info)) onChanged?.(node, property, previous);
	},
};
