import { Game } from "../headless/game";
import type { GameOptions } from "../headless/options";
import type { Side } from "../headless/side";
import type { Node } from "../headless/tree/node";
import { readPlace } from "../headless/tree/snapshot";
import { refuse } from "./messages";

/** Lading's root modules on a side. A server with the drop-in has two: its own, and the one for clients. */
export function findLibraries(side: Side): Array<Node> {
	const isLibrary = (node: Node) =>
		node.info.name === "ModuleScript" &&
		node.findChild("Loader") !== undefined &&
		node.findChild("delivery") !== undefined;
	return side.root.descendants().filter(isLibrary);
}

export function openGame(place: string, options: Partial<GameOptions>): Game {
	const [readable, services] = pcall(() => readPlace(lune.fs.readFile(place)));
	if (!readable) refuse(`${place} is not a Roblox place file, or is damaged.`);
	const session = new Game(services, options);
	if (findLibraries(session.server).size() === 0) {
		refuse(
			"This game does not include Lading. Insert Lading.rbxm into ServerScriptService, or install @rbxts/lading.",
		);
	}
	return session;
}
