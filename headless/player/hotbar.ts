// The keys of Roblox's own Backpack interface. Tools fill its slots in the order in which the player got them.
import { arrivalOf } from "../classes/Tool";
import type { Side } from "../side";

const SLOT_KEYS = ["One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine", "Zero"];

/** A number key takes a tool out or puts it away, and Backspace drops it. `key` is the name of an Enum.KeyCode. */
export function useHotbar(side: Side, key: string): void {
	const player = side.localPlayer!;
	const character = player.get<typeof player | undefined>("Character");
	const humanoid = character?.findChildOfClass("Humanoid")?.expose<Humanoid>();
	if (!character || !humanoid || humanoid.Health <= 0) return;
	if (!side.service("StarterGui").expose<StarterGui>().GetCoreGuiEnabled("Backpack")) return;

	const held = character.childrenOfKind("Tool");
	if (key === "Backspace") {
		for (const tool of held) if (tool.get("CanBeDropped") === true) tool.setParent(side.service("Workspace"));
		return;
	}
	const tools = [...held, ...(player.findChildOfClass("Backpack")?.childrenOfKind("Tool") ?? [])];
	tools.sort((left, right) => left.extra(arrivalOf) < right.extra(arrivalOf));
	const chosen = tools.find((_, slot) => SLOT_KEYS[slot] === key);
	if (chosen?.parent === character) humanoid.UnequipTools();
	else if (chosen) humanoid.EquipTool(chosen.expose<Tool>());
}
