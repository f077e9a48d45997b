// The parts of Lading that a client is not sent until the game uses them.
//
// Messages need the server's half, so the server sends them when it loads its own. The planner serves `Plan`, `Isolate`
// and `PackageHandler`, which few clients call. A client that needs a part before it has been sent asks, and waits.
// Schemas and `Each...` are not here: client code may be their only user, from a place where it cannot yield.
import { loaderModule } from "../calls/runtime";
import type { LatePart } from "../lazy";

/** An attribute of each ModuleScript of a late part, which holds the part's name. */
export const LATE_PART = "LatePart";

function countArrived(part: LatePart): number {
	return loaderModule
		.GetDescendants()
		.filter((module) => module.GetAttribute(LATE_PART) === part)
		.size();
}

/** For a client. Yields until all `size` ModuleScripts of the part are here. */
export function awaitLatePart(part: LatePart, size: number): void {
	if (countArrived(part) >= size) return;
	const clientFolder = loaderModule.FindFirstAncestor("include")!.Parent!;
	(clientFolder.WaitForChild("Ready") as RemoteEvent).FireServer(part);
	while (countArrived(part) < size) task.wait();
}
