import { cloneTree } from "../tree/copy";
import type { Node } from "../tree/node";
import type { Replica } from "./replica";

export function copyChildren(from: Node | undefined, to: Node): void {
	for (const child of from?.children ?? []) cloneTree(child)?.setParent(to);
}

function survivesSpawn(gui: Node): boolean {
	return gui.info.isA("LayerCollector") && gui.get("ResetOnSpawn") === false;
}

const spawnsOf = (): { count: number } => ({ count: 0 });

export function removeCharacter(player: Node): void {
	const character = player.get("Character") as Node | undefined;
	player.set("Character", undefined);
	character?.destroy();
}

/** Gives a server Player a new character, and resets its PlayerGui as the engine does, the first time too. */
export function spawnCharacter(player: Node, replica: Replica | undefined): void {
	const { side } = player;
	const isFirst = ++player.extra(spawnsOf).count === 1;
	removeCharacter(player);

	const playerGui = player.findChildOfClass("PlayerGui")!;
	playerGui.children.filter((gui) => !survivesSpawn(gui)).forEach((gui) => gui.setParent(undefined));
	// What the client made there itself goes too.
	replica?.sendChange(playerGui, (mirror) => {
		for (const gui of table.clone(mirror.children)) {
			if (!survivesSpawn(gui) && !replica.originalOf(gui)) gui.setParent(undefined);
		}
	});
	for (const gui of side.service("StarterGui").children) {
		if (isFirst || !survivesSpawn(gui)) cloneTree(gui)?.setParent(playerGui);
	}

	const character = side.create("Model", player.name);
	side.create("Humanoid", "Humanoid", character);
	side.create("Part", "Head", character);
	character.set("PrimaryPart", side.create("Part", "HumanoidRootPart", character));
	copyChildren(side.service("StarterPlayer").findChildOfClass("StarterCharacterScripts"), character);
	character.setParent(side.service("Workspace"));
	player.set("Character", character);
}
