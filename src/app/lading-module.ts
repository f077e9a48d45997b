import { ReplicatedStorage } from "@rbxts/services";
import { loaderModule } from "../calls/runtime";
import { createProblem } from "../problems/problem";
import type { ProblemLog } from "../problems/problem-log";

const NAME = "Lading";
/** The attribute that marks Lading's module. A script cannot read Source, and must not require an unknown module. */
const MARK = "LadingModule";

/**
 * Makes `require(game.ReplicatedStorage.Lading)` work. A client calls this too, in case the server's module is late.
 */
export function provideLadingModule(log?: ProblemLog): void {
	const present = ReplicatedStorage.FindFirstChild(NAME);
	if (!present) {
		const module = loaderModule.FindFirstChild("Loader")!.Clone();
		module.Name = NAME;
		module.SetAttribute(MARK, true);
		// Rojo's plugin removes instances that it does not know, unless they are not Archivable.
		module.Archivable = false;
		module.Parent = ReplicatedStorage;
	} else if (present.GetAttribute(MARK) !== true) {
		log?.add(createProblem("name-taken", { class: present.ClassName }, undefined, present));
	}
}
