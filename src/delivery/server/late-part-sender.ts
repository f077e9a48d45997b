import { latePartByFolder, whenFolderLoaded, type LatePart } from "../../lazy";
import { LATE_PART } from "../late-parts";

/** The top ModuleScripts of a part, each with the parent that it was taken from. */
type Held = Map<Instance, Instance>;

/** Takes the late parts out of the copy of Lading that clients get, which must not have replicated yet. */
export function holdBackLateParts(library: Instance): Map<LatePart, Held> {
	const heldByPart = new Map<LatePart, Held>();
	for (const top of library.GetDescendants()) {
		const part = latePartByFolder.get(top.Name);
		if (part === undefined) continue;
		const modules = [top, ...top.GetDescendants()];
		for (const module of modules) module.SetAttribute(LATE_PART, part);
		// A client counts what arrives against this attribute, since the engine sends a tree in pieces.
		library.SetAttribute(part, ((library.GetAttribute(part) ?? 0) as number) + modules.size());
		heldByPart.set(part, (heldByPart.get(part) ?? new Map<Instance, Instance>()).set(top, top.Parent!));
		top.Parent = undefined;
	}
	return heldByPart;
}

/** Puts each part back when a client asks for it, and the messages also when the server loads its own. */
export function sendWhenNeeded(heldByPart: Map<LatePart, Held>, ready: RemoteEvent): void {
	const send = (part: LatePart): void => {
		heldByPart.get(part)?.forEach((parent, top) => (top.Parent = parent));
		heldByPart.delete(part);
	};
	// Any client may ask, since the parts are no secret and each is sent only once.
	ready.OnServerEvent.Connect((_, asked) => typeIs(asked, "string") && send(asked as LatePart));
	whenFolderLoaded("messages", () => send("Messages"));
}
