import { ReplicatedStorage } from "@rbxts/services";
import { loaderModule } from "../calls/runtime";
import { createProblem } from "../problems/problem";
import type { ProblemLog } from "../problems/problem-log";

const NAME = "Lading";
/** An attribute. A script cannot read another's Source, and must not run a stranger's module to find out. */
const MARK = "LadingModule";

/** Makes `require(game.ReplicatedStorage.Lading)` work. A client does it too, in case the server's is still on its way. */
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
