import type { LeftOutSpec } from "../protocol";
import type { MadePlace } from "./spec-place";

/** The spec modules that did not run. `loaded` has the names of those that some side loaded. */
export function listLeftOut(made: MadePlace, loaded: ReadonlyArray<string>): Array<LeftOutSpec> {
	const unloaded = made.specs.mapFiltered(({ module, mark }): LeftOutSpec | undefined => {
		if (mark === "jest") return { module, reason: "jest" };
		const wasLoaded = mark === "play" || loaded.some((name) => module.sub(-name.size()) === name);
		return wasLoaded ? undefined : { module, reason: "outside" };
	});
	return [
		...unloaded,
		...made.misnamed.map((module): LeftOutSpec => ({ module, reason: "name" })),
		...made.installed.map((module): LeftOutSpec => ({ module, reason: "installed" })),
	];
}
