import { applyPoses } from "./place-file/properties";
import type { Jobs } from "./protocol";

export function syncModel({ built, rules }: Jobs["syncModel"]["request"]): boolean {
	const [model] = lune.roblox.deserializeModel(lune.fs.readFile(built));
	applyPoses(model, rules);
	lune.fs.writeFile(built, lune.roblox.serializeModel([model], built.lower().sub(-6) === ".rbxmx"));
	return true;
}
