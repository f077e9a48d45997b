import type { Owner } from "../threads/scheduler";
import type { Host, Node, Observer } from "../tree/node";
import { itemFields } from "../values/enums";
import { pack } from "../values/varargs";
import type { Modules } from "./modules";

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

/** Whether a script of its kind runs where it now stands. */
function isInPlace(node: Node): boolean {
	const { side } = node;
	if (node.info.name === "LocalScript") return !side.isServer && isInOwnContainer(node);

	const context = itemFields(node.get("RunContext"))?.Name ?? "Legacy";
	if (context !== "Legacy") return context === (side.isServer ? "Server" : "Client");
	return side.isServer && node.findAncestor((ancestor) => LEGACY_SERVER_PLACES.has(ancestor.info.name)) !== undefined;
}

function mayStart(node: Node): boolean {
	const { side } = node;
	if (!node.inGame || node.get("Disabled") === true || !isInPlace(node)) return false;
	return side.isServer || side.loaded || node.isInside(side.service("ReplicatedFirst"));
}

function stop(node: Node): void {
	if (!node.info.isA("BaseScript")) return;
	const run = node.extra(runOf);
	if (run.owner) run.owner.stopped = true;
	run.owner = undefined;
}

/** Starts and stops the Scripts and LocalScripts of one side. */
export class ScriptStarter {
	hasBegun = false;

	readonly observer: Observer = {
		moved: (root, subtree, wasInGame) => {
			if (root.inGame) return subtree.forEach((node) => this.follow(node));
			if (!wasInGame) return;
			// Leaving the game stops a script, unless it hid itself, as admin systems have long done.
			const mover = this.side.scheduler.currentOwner();
			for (const node of subtree) if (node.info.isA("BaseScript") && node.expose() !== mover?.script) stop(node);
		},
		destroyed: stop,
		reactionsTo: (property) => {
			if (property === "Character") return [(player) => this.considerCharacter(player)];
			if (property !== "Disabled") return [];
			return [(node) => (node.get("Disabled") === true ? stop(node) : this.consider(node))];
		},
	};

	constructor(
		private readonly side: Host,
		private readonly modules: Modules,
	) {}

	/** Starts every script that should be running and is not, in an order drawn from the seed. */
	startAll(): void {
		const { dice, root } = this.side;
		this.hasBegun = true;
		const scripts = root.openDescendants().filter((node) => node.info.isA("BaseScript"));
		for (const node of dice.shuffle(scripts)) this.consider(node);
	}

	private considerCharacter(player: Node): void {
		if (player !== this.side.localPlayer) return;
		for (const node of player.get<Node | undefined>("Character")?.descendants() ?? []) this.consider(node);
	}

	private follow(node: Node): void {
		if (!node.findExtra(runOf)?.owner) return this.consider(node);
		if (isInPlace(node)) return;
		this.side.remark("script-moved", node);
		stop(node);
	}

	private consider(node: Node): void {
		if (!this.hasBegun || !node.info.isA("BaseScript")) return;
		const { scheduler } = this.side;
		scheduler.defer(() => {
			const run = node.extra(runOf);
			if (run.owner || !mayStart(node)) return;
			run.owner = { stopped: false, script: node.expose() };
			scheduler.resume(scheduler.create(this.modules.load(node), run.owner), pack());
		});
	}
}
