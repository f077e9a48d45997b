import type { Jobs } from "./protocol";
import { readPlaceFile } from "./support/open-game";

/** Disables every script of the place, noting which were enabled, and adds the runner. */
export function addSpecRunner({ place, runner, output }: Jobs["addSpecRunner"]["request"]): boolean {
	const root = readPlaceFile(place, lune.roblox.deserializePlace);
	const model = root as unknown as DataModel;
	for (const instance of model.GetDescendants()) {
		const found = instance as Script;
		// Lune knows the property that is saved, and not `Enabled`.
		const saved = found as unknown as { Disabled: boolean };
		if (!found.IsA("BaseScript") || saved.Disabled) continue;
		saved.Disabled = true;
		found.AddTag("LadingHeldBack");
	}
	const [folder] = lune.roblox.deserializeModel(lune.fs.readFile(runner));
	folder.Parent = model.GetService("ReplicatedStorage") as unknown as LuneInstance;
	lune.fs.writeFile(output, lune.roblox.serializePlace(root, output.lower().sub(-6) === ".rbxlx"));
	return true;
}
