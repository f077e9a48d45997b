import { registerJoint } from "../space/joints";
import { cloneTree } from "../tree/copy";
import type { Node } from "../tree/node";

/** Roblox's own name for what `HasAppearanceLoaded` reads. The property replicates, and scripts cannot reach it. */
export const APPEARANCE_DID_LOAD = "AppearanceDidLoad";

const CLOTHING = [
	["BodyColors", "Body Colors"],
	["Shirt", "Shirt"],
	["Pants", "Pants"],
];

/** Where the avatar is not used, `CharacterAppearanceLoaded` never fires. */
export function usesAvatar(player: Node): boolean {
	const starter = player.side.service("StarterPlayer");
	return (
		starter.findChild("StarterCharacter") === undefined &&
		starter.get("LoadCharacterAppearance") !== false &&
		player.get("CanLoadCharacterAppearance") === true
	);
}

/** The new Head has its own joint and attachments, and nothing that a script gave the old one. */
function replaceHead(character: Node, pristine: Node): void {
	const old = character.findChild("Head");
	const neck = pristine.findChild("Neck")!;
	if (!old) return;
	const wasUsed = old.children.size() > pristine.children.size();
	if (wasUsed) character.side.remark("head-replaced", old);
	pristine.properties.set("CFrame", old.get("CFrame"));
	old.destroy();
	registerJoint(neck);
	pristine.setParent(character);
}

/** Returns the function that dresses a new character, and then tells the server's scripts. */
export function prepareAppearance(player: Node, character: Node, replacesHead: boolean): () => void {
	const newHead = replacesHead ? cloneTree(character.findChild("Head")!) : undefined;
	return () => {
		if (newHead) replaceHead(character, newHead);
		for (const [className, name] of CLOTHING) player.side.create(className, name, character);
		player.set(APPEARANCE_DID_LOAD, true);
		player.fireForEach("CharacterAppearanceLoaded", [character]);
	};
}
