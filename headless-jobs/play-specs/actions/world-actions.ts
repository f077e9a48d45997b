// WalkTo, Jump, Hold and ClickAt. All but Jump return once the server has heard of them.
import { isVector3, magnitude } from "../../../headless/datatypes/Vector3";
import { findOwnWalker, isControlKey } from "../../../headless/player/controls";
import { KEY_DOWN_SECONDS, pressKey } from "../../../headless/player/input";
import { aimAt, chooseAim, findPointer, pressButton, type MouseButton } from "../../../headless/player/mouse";
import { createErrand, planWalk, type Errand } from "../../../headless/player/route";
import { findFreeWalker, Walk } from "../../../headless/player/walk";
import { findOwnCharacter } from "../../../headless/player/world";
import { FRAME } from "../../../headless/side";
import { partsIn, pivotOf, positionOf } from "../../../headless/space/parts";
import type { Node } from "../../../headless/tree/node";
import { enumItem } from "../../../headless/values/enums";
import { pack } from "../../../headless/values/varargs";
import { isInGame, type Participant } from "../participant";
import type { ActionKind } from "./action";
import { describePlace, isWorthVisiting, listInWorkspace } from "./character-actions";
import type { InstancePath } from "./instance-path";

const WALK_SECONDS = 120;
/** How long the actions that `listTargets` gives hold a key. */
const LISTED_HOLD_SECONDS = 0.5;
const LISTED_KEYS = ["W", "A", "S", "D"];

/** The parts of a model or a part in Workspace, from its middle outwards. Or else why there are none. */
function partsOf(node: Node | string): Array<Node> | string {
	if (typeIs(node, "string")) return node;
	if (!node.isInside(node.side.service("Workspace"))) return `${node.fullName()} is not in Workspace`;
	const parts = node.info.isA("BasePart") ? [node] : partsIn(node);
	if (parts.isEmpty()) return `${node.fullName()} has no parts`;
	const middle = pivotOf(node).Position;
	const distanceOf = (part: Node): number => magnitude(positionOf(part).sub(middle));
	return parts.sort((left, right) => distanceOf(left) < distanceOf(right));
}

function whyNotArrived({ client }: Participant): string | undefined {
	const character = findOwnCharacter(client);
	if (typeIs(character, "string")) return character;
	return findOwnWalker(client.side)?.isWaiting() ? "the character has not reached the client" : undefined;
}

const lastErrandOf = (): { action?: object; errand?: Errand } => ({});

/** An action is prepared again in each frame until it can be done, and remains one errand. */
function errandFor({ client }: Participant, action: object, goal: Vector3 | Node): Errand {
	const last = client.player.extra(lastErrandOf);
	if (last.action !== action) [last.action, last.errand] = [action, createErrand(goal)];
	// The part that stands for a model may change meanwhile.
	else if (last.errand!.goal !== goal) last.errand = { goal, effortLeft: last.errand!.effortLeft };
	return last.errand!;
}

export const WALK_TO: ActionKind<"WalkTo"> = {
	listTargets: (player) =>
		listInWorkspace(player, (node) => isWorthVisiting(player, node)).map((goal) => ({ call: "WalkTo", goal })),
	prepare: (player, action) => {
		const { goal, seconds = WALK_SECONDS } = action;
		const { client, world } = player;
		const found = isVector3(goal) ? [goal] : partsOf(goal.find(player));
		if (typeIs(found, "string")) return found;
		const walker = findFreeWalker(client);
		if (typeIs(walker, "string")) return walker;
		const errand = errandFor(player, action, found[0]);
		const route = planWalk(client, walker, errand);
		if (typeIs(route, "string")) return route;
		const act = () => {
			const walk = new Walk(client, walker, errand, route);
			world.clock.runUntil(() => walk.update() || !isInGame(player), seconds);
			walk.stop();
			if (walk.outcome === true) return world.clock.awaitRoundTrip();
			const late = `${seconds} s were not enough${walk.hindrance === undefined ? "" : `, and ${walk.hindrance}`}`;
			const reason = walk.outcome ?? (isInGame(player) ? late : "the player has left");
			error(`${client.side.name} could not walk to ${describePlace(goal)}: ${reason}.`, 0);
		};
		return { act };
	},
	describe: ({ goal }) => `walk to ${describePlace(goal)}`,
	argumentsOf: ({ goal, seconds }) => (seconds === undefined ? pack(goal) : pack(goal, seconds)),
};

export const JUMP: ActionKind<"Jump"> = {
	listTargets: () => [{ call: "Jump" }],
	prepare: (player) => {
		const { client } = player;
		const act = () =>
			client.side.scheduler.delay(KEY_DOWN_SECONDS, pressKey(client, enumItem("KeyCode", "Space")!, true));
		return whyNotArrived(player) ?? { act };
	},
	describe: () => "jump",
	argumentsOf: () => pack(),
};

export const HOLD: ActionKind<"Hold"> = {
	listTargets: () =>
		LISTED_KEYS.map((key) => ({ call: "Hold", input: enumItem("KeyCode", key)!, seconds: LISTED_HOLD_SECONDS })),
	prepare: (player, { input, seconds }) => {
		const { client, world } = player;
		const isKey = enumItem("KeyCode", input.Name) === input;
		const act = () => {
			const release = isKey ? pressKey(client, input, true) : pressButton(client, input.Name as MouseButton);
			world.clock.wait(seconds);
			if (isInGame(player)) release();
			world.clock.awaitRoundTrip();
		};
		// A game without characters may use the same keys for something else.
		const players = client.player.side.service("Players");
		const hasCharacters =
			players.get("CharacterAutoLoads") === true || client.player.get("Character") !== undefined;
		return (isControlKey(input.Name) && hasCharacters ? whyNotArrived(player) : undefined) ?? { act };
	},
	describe: ({ input, seconds }) => `hold ${input.Name} for ${seconds} s`,
	argumentsOf: ({ input, seconds }) => pack(input, seconds),
};

function findAim(player: Participant, target: Vector3 | InstancePath): ReturnType<typeof chooseAim> | string {
	if (isVector3(target)) return { point: target };
	const parts = partsOf(target.findOwn(player));
	return typeIs(parts, "string") ? parts : chooseAim(player.client.side, parts);
}

function isWorthClicking({ client }: Participant, node: Node): boolean {
	const isOthers =
		node.findChildOfClass("Humanoid") !== undefined && node !== client.side.localPlayer!.get("Character");
	return node.info.isA("PVInstance") && (isOthers || !node.childrenOfKind("ClickDetector").isEmpty());
}

export const CLICK_AT: ActionKind<"ClickAt"> = {
	listTargets: (player) =>
		listInWorkspace(player, (node) => isWorthClicking(player, node)).map((target) => ({ call: "ClickAt", target })),
	prepare: (player, { target }) => {
		const { client, world } = player;
		const isSpawning =
			client.player.side.service("Players").get("CharacterAutoLoads") === true && whyNotArrived(player);
		if (typeIs(isSpawning, "string")) return isSpawning;
		const aim = findAim(player, target);
		if (typeIs(aim, "string")) return aim;
		const pointer = findPointer(client, aim.point);
		if (typeIs(pointer, "string")) return pointer;
		const act = () => {
			// Scripts that follow the mouse get a frame to see it move, in which the target may move too.
			aimAt(client, aim.point);
			world.clock.wait(FRAME);
			const latest = findAim(player, target);
			aimAt(client, typeIs(latest, "string") ? aim.point : latest.point);
			const release = pressButton(client, "MouseButton1");
			world.clock.wait(KEY_DOWN_SECONDS);
			if (isInGame(player)) release();
			world.clock.awaitRoundTrip();
		};
		return { found: aim.hiddenBy && `behind ${aim.hiddenBy.fullName()}`, act };
	},
	describe: ({ target }) => `click at ${describePlace(target)}`,
	argumentsOf: ({ target }) => pack(target),
};
