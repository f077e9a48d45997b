// The order of a spawn. `CharacterAdded` always comes first, with a bare body that is neither in Workspace nor at its
// spawn. Roblox's documentation and the recordings differ on the rest, so seeds take the orders below in turn.
import { cframe } from "../datatypes/CFrame";
import { Y_AXIS } from "../datatypes/Vector3";
import type { GameOptions } from "../options";
import { FRAME, sideOf } from "../side";
import { boxOf, pivotOf, pivotTo } from "../space/parts";
import { ROOT_HEIGHT } from "../space/rig";
import type { Node } from "../tree/node";
import { APPEARANCE_DID_LOAD, prepareAppearance, usesAvatar } from "./appearance";
import { buildCharacter, removeCharacter, resetBackpack, resetPlayerGui } from "./character";
import type { Replica } from "./replica";

interface SpawnOrder {
	/** Seconds from the move to the spawn until the appearance. Without it, the appearance comes before Workspace. */
	readonly appearanceAfter?: number;
	readonly replacesHead: boolean;
	/** Whether deferred handlers see each step before the next is taken, as immediate ones do. */
	readonly waitsForHandlers: boolean;
}

const AS_RECORDED: SpawnOrder = { appearanceAfter: FRAME, replacesHead: false, waitsForHandlers: false };
const AS_DOCUMENTED: SpawnOrder = { replacesHead: true, waitsForHandlers: true };
const SLOW_AVATAR: SpawnOrder = { appearanceAfter: 2, replacesHead: true, waitsForHandlers: true };
const ORDERS = [SLOW_AVATAR, AS_RECORDED, AS_DOCUMENTED];

const spawnsOf = (): { count: number } => ({ count: 0 });

function orderOf({ timing, seed }: GameOptions): SpawnOrder {
	return timing === "recorded" ? AS_RECORDED : ORDERS[seed % ORDERS.size()];
}

function chooseSpawn(player: Node): Node | undefined {
	const { side } = player;
	const isOnTeamOf = (pad: Node): boolean =>
		player.get("Neutral") !== true && pad.get("TeamColor") === player.get("TeamColor");
	const isOpen = (node: Node): boolean =>
		node.info.name === "SpawnLocation" &&
		node.get("Enabled") === true &&
		(node.get("Neutral") === true || isOnTeamOf(node));
	const open = side.service("Workspace").descendants().filter(isOpen);
	const chosen = player.get<Node>("RespawnLocation");
	const dice = sideOf(player).session.chance.stream("spawns");
	return open.includes(chosen) ? chosen : open.isEmpty() ? undefined : open[dice.integer(0, open.size() - 1)];
}

/** Onto a SpawnLocation, or else above the origin. */
function moveToSpawn(player: Node, character: Node): void {
	const { side } = player;
	const pad = chooseSpawn(player);
	const box = pad && boxOf(pad);
	const above = Y_AXIS.mul(ROOT_HEIGHT + (box?.size.Y ?? 0) / 2);
	pivotTo(character, cframe(box?.frame.Position.add(above) ?? above));
	if (pad && pad.get<number>("Duration") > 0) {
		const shield = side.create("ForceField", "ForceField", character);
		side.scheduler.delay(pad.get("Duration"), () => shield.destroy());
	}
}

/** Gives a server Player a new character. Calls `onDone` in this frame, once it is at its spawn or has been replaced. */
export function spawnCharacter(player: Node, replica: Replica, onDone?: () => void): void {
	const side = sideOf(player);
	const { appearanceAfter, replacesHead, waitsForHandlers } = orderOf(side.options);
	const isFirst = ++player.extra(spawnsOf).count === 1;
	removeCharacter(player);
	resetPlayerGui(player, replica, isFirst);
	resetBackpack(player);

	const character = buildCharacter(player);
	const builtAt = pivotOf(character);
	const isCurrent = (): boolean => player.get("Character") === character && !character.destroyed;
	const dress = usesAvatar(player) ? prepareAppearance(player, character, replacesHead) : () => {};
	const enter = (): void => character.setParent(side.service("Workspace"));
	const place = (): void => {
		if (!pivotOf(character).FuzzyEq(builtAt)) side.remark("moved-before-spawn", character);
		moveToSpawn(player, character);
	};
	const arriveBare = (seconds: number): void => {
		place();
		enter();
		if (seconds > FRAME && usesAvatar(player)) side.remark("late-appearance", character);
		side.scheduler.delay(seconds, () => isCurrent() && dress());
	};
	const steps = appearanceAfter === undefined ? [dress, enter, place] : [() => arriveBare(appearanceAfter)];

	const afterHandlers = (work: () => void): void =>
		waitsForHandlers && side.defers("CharacterAdded") ? side.scheduler.defer(work) : work();
	const takeStep = (index: number): void => {
		if (index === steps.size() || !isCurrent()) return onDone?.();
		steps[index]();
		afterHandlers(() => takeStep(index + 1));
	};
	player.set(APPEARANCE_DID_LOAD, false);
	const isHeardEarly = player.isHeard("CharacterAdded") && (waitsForHandlers || !side.defers("CharacterAdded"));
	if (isHeardEarly) side.remark("before-workspace", character);
	player.set("Character", character);
	afterHandlers(() => takeStep(0));
}
