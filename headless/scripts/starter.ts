import type { Side } from "../side";
import type { Owner } from "../threads/scheduler";
import type { Node } from "../tree/node";
import type { Observer } from "../tree/observer";
import { itemFields } from "../values/enums";
import { pack } from "../values/varargs";
import { loadScript } from "./compile";

const runOf = (): { owner?: Owner } => ({});

const LEGACY_SERVER_PLACES = new Set(["Workspace", "ServerScriptService", "PlayerGui", "Backpack"]);
const PLAYER_CONTAINERS = new Set(["PlayerScripts", "PlayerGui", "Backpack"]);

function isInOwnContainer(node: Node): boolean {
	const player = node.side.localPlayer;
	const holdsLocalScripts = (ancestor: Node): boolean =>
		ancestor.info.name === "ReplicatedFirst" ||
		ancestor === player?.get("Character") ||
		(ancestor.parent === player && PLAYER_CONTAINERS.has(ancestor.info.name));
	return node.findAncestor(holdsLocalScripts) !== undefined;
}

/** Whether the engine runs this script where it now stands. */
function belongsHere(node: Node): boolean {
	const { side } = node;
	if (!node.inGame || node.get("Disabled") === true) return false;
	if (!side.isServer && !side.loaded && !node.isInside(side.service("ReplicatedFirst"))) return false;
	if (node.info.name === "LocalScript") return !side.isServer && isInOwnContainer(node);

	const context = itemFields(node.get("RunContext"))?.Name ?? "Legacy";
	if (context !== "Legacy") return context === (side.isServer ? "Server" : "Client");
	return side.isServer && node.findAncestor((ancestor) => LEGACY_SERVER_PLACES.has(ancestor.info.name)) !== undefined;
}

function consider(node: Node): void {
	if (!node.info.isA("BaseScript") || !node.side.startsScripts) return;
	const { scheduler } = node.side;
	scheduler.defer(() => {
		const run = node.extra(runOf);
		if (run.owner || !belongsHere(node)) return;
		run.owner = { stopped: false, script: node.expose() };
		scheduler.resume(scheduler.create(loadScript(node), run.owner), pack());
	});
}

function stop(node: Node): void {
	if (!node.info.isA("BaseScript")) return;
	const run = node.extra(runOf);
	if (run.owner) run.owner.stopped = true;
	run.owner = undefined;
}

/** Starts every script that should be running and is not, in an order drawn from the seed. */
export function startScripts(side: Side): void {
	side.startsScripts = true;
	side.dice.shuffle(side.root.descendants().filter((node) => node.info.isA("BaseScript"))).forEach(consider);
}

export const scriptObserver: Observer = {
	moved: (root, subtree, wasInGame) => {
		if (root.inGame) return subtree.forEach(consider);
		// Leaving the game stops a script, unless it hid itself, as admin systems have long done.
		const mover = root.side.scheduler.currentOwner();
		if (wasInGame) {
			for (const node of subtree) if (node.info.isA("BaseScript") && node.expose() !== mover?.script) stop(node);
		}
	},
	destroyed: stop,
	propertyChanged: (node, property) => {
		if (property === "Character") (node.get("Character") as Node | undefined)?.descendants().forEach(consider);
		if (property !== "Disabled") return;
		if (node.get("Disabled") === true) stop(node);
		else consider(node);
	},
};
