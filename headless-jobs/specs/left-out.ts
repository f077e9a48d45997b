import type { LeftOutSpec } from "../protocol";
import type { MadePlace } from "./spec-place";
import { endsInPath } from "../support/ends-in-path";

/** The spec modules that did not run. `loaded` has the names of those that some side loaded. */
export function listLeftOut(made: MadePlace, loaded: ReadonlyArray<string>): Array<LeftOutSpec> {
	const unloaded = made.specs.mapFiltered(({ module, mark }): LeftOutSpec | undefined => {
		if (mark === "jest") return { module, reason: "jest" };
		const wasLoaded = mark === "play" || loaded.some((name) => endsInPath(module, name));
		return wasLoaded ? undefined : { module, reason: "outside" };
	});
	return [
		...unloaded,
		...made.misnamed.map((module): LeftOutSpec => ({ module, reason: "name" })),
		...made.installed.map((module): LeftOutSpec => ({ module, reason: "installed" })),
	];
}
