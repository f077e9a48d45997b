import type { Stage } from "./stage";
import { World } from "./world";
import { readWorldOptions } from "./world-options";

function refuse(): never {
	error("Only a play spec can do that.");
}

/** A world that no spec drives: it has the default options of `play`, and no time limit. */
export function createBareWorld(setting: Omit<Stage, "openProject" | "explore" | "onFrame">): World {
	const stage: Stage = { ...setting, openProject: refuse, explore: refuse, onFrame: () => {} };
	return new World(stage, readWorldOptions(stage, undefined), () => {});
}
