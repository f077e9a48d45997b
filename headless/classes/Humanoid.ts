import { each, ignored, webCall, type ClassApi } from "../api/class-api";
import { expectVector3, ZERO } from "../datatypes/Vector3";
import { enterState, stateOf } from "../movement/humanoid-state";
import { move, moveTo, noteHumanoidMoved, wakeHumanoid } from "../movement/triggers";
import { rootPartOf, walkerOf } from "../movement/walker";
import { isDefaultHealthScript } from "../network/character";
import { clientOf } from "../network/client";
import { jointsOf } from "../space/joints";
import { noteHumanoid } from "../space/part-grid";
import { breakJoints } from "../space/parts";
import { cloneTree } from "../tree/copy";
import type { Node } from "../tree/node";
import { expectNode, exposeAll, nodeOf } from "../tree/node-of";
import { enumItem, expectEnum } from "../values/enums";
import { pack } from "../values/varargs";
import { loadAnimation, playingTracks } from "./Animator";
import { findPlayer } from "./Players";

/** A change to one of these may set a Humanoid moving. */
const MOVING_PROPERTIES = new Set(["Sit", "WalkSpeed", "HipHeight"]);

/** States that last for one physics step, and what follows each. */
const PASSING_STATES: Record<string, string | undefined> = { Ragdoll: "GettingUp", GettingUp: "Running" };

interface Upkeep {
	isHealing?: boolean;
	isStepDue?: boolean;
	/** What the next physics step has to look into. */
	hasLostNeck?: boolean;
	hasNewMaxHealth?: boolean;
}

const upkeepOf = (): Upkeep => ({});
const isSimulated = (humanoid: Node): boolean => humanoid.isInside(humanoid.side.service("Workspace"));
const healthOf = (humanoid: Node): number => humanoid.get<number | undefined>("Health") ?? 100;
const siblings = (humanoid: Node, className: string): Array<Node> => humanoid.parent?.childrenOfKind(className) ?? [];

export function animatorOf(owner: Node): Node {
	return owner.findChildOfClass("Animator") ?? owner.side.create("Animator", "Animator", owner);
}

function setHealth(humanoid: Node, health: number): void {
	humanoid.set("Health", math.max(math.min(health, humanoid.get<number>("MaxHealth")), 0));
}

/** Unlike a write to `Health`, this does not keep the result between 0 and `MaxHealth`. */
function takeDamage(humanoid: Node, amount: number): void {
	if (!siblings(humanoid, "ForceField").isEmpty()) return;
	const health = healthOf(humanoid) - amount;
	if (health < 0 || health > humanoid.get<number>("MaxHealth")) humanoid.side.remark("health-unclamped", humanoid);
	humanoid.set("Health", health);
}

function changeState(humanoid: Node, name: string): boolean {
	if (!enterState(humanoid, name)) return false;
	if (PASSING_STATES[name] !== undefined) awaitStep(humanoid);
	wakeHumanoid(humanoid);
	return true;
}

function awaitStep(humanoid: Node): void {
	const upkeep = humanoid.extra(upkeepOf);
	if (upkeep.isStepDue) return;
	upkeep.isStepDue = true;
	humanoid.side.scheduler.delay(0, () => step(humanoid));
}

/** What Roblox's physics step does to a Humanoid. So one that is healed in the frame of a fatal blow lives. */
function step(humanoid: Node): void {
	const [state, upkeep] = [humanoid.extra(stateOf), humanoid.extra(upkeepOf)];
	const { hasLostNeck, hasNewMaxHealth } = upkeep;
	upkeep.isStepDue = upkeep.hasLostNeck = upkeep.hasNewMaxHealth = false;
	if (!isSimulated(humanoid)) return;
	const head = humanoid.parent!.findChild("Head");
	const isBeheaded = hasLostNeck && humanoid.get("RequiresNeck") === true && (!head || jointsOf(head).isEmpty());
	if (hasNewMaxHealth) setHealth(humanoid, healthOf(humanoid));
	if (isBeheaded || state.current === "Dead" || healthOf(humanoid) <= 0) {
		humanoid.set("Health", 0);
		die(humanoid);
	} else {
		changeState(humanoid, PASSING_STATES[state.current] ?? state.current);
	}
}

/** For a joint named Neck that has stopped holding. */
export function noteLostNeck(neck: Node): void {
	const humanoid = neck.get<Node | undefined>("Part0")?.parent?.findChildOfClass("Humanoid");
	if (!humanoid?.inGame || !neck.side.isServer) return;
	humanoid.extra(upkeepOf).hasLostNeck = true;
	awaitStep(humanoid);
}

function die(humanoid: Node): void {
	const { side, parent: character } = humanoid;
	if (!enterState(humanoid, "Dead")) return;
	if (side.isServer) side.remark("dies-at-step", humanoid);
	if (humanoid.get("BreakJointsOnDeath") === true) breakJoints(character!);
	const players = side.service("Players");
	const player = side.isServer ? findPlayer(humanoid, "Character", character) : undefined;
	if (!player || players.get("CharacterAutoLoads") !== true) return;
	side.scheduler.delay(players.get("RespawnTime"), () => {
		if (player.get("Character") === character) clientOf(player)?.spawn();
	});
}

/** As Roblox's own Health script does, for as long as the character has it: a hundredth each second. */
function regenerate(humanoid: Node): void {
	const upkeep = humanoid.extra(upkeepOf);
	const isDue = (): boolean => {
		const healer = humanoid.parent?.findChild("Health");
		const isRunning = healer?.findExtra(isDefaultHealthScript) && healer.inGame && healer.get("Disabled") !== true;
		return isRunning === true && healthOf(humanoid) > 0 && healthOf(humanoid) < humanoid.get<number>("MaxHealth");
	};
	if (upkeep.isHealing || !isDue()) return;
	upkeep.isHealing = true;
	humanoid.side.scheduler.delay(1, () => {
		upkeep.isHealing = false;
		if (isDue()) setHealth(humanoid, healthOf(humanoid) + humanoid.get<number>("MaxHealth") / 100);
	});
}

function unequipTools(humanoid: Node): void {
	const backpack = findPlayer(humanoid, "Character", humanoid.parent)?.findChildOfClass("Backpack");
	for (const tool of siblings(humanoid, "Tool")) tool.setParent(backpack);
}

function applyDescription(humanoid: Node, description: unknown): void {
	humanoid.findChildOfClass("HumanoidDescription")?.destroy();
	cloneTree(expectNode(description))?.setParent(humanoid);
}

function limbOf(_: Node, part: unknown): unknown {
	const { name } = expectNode(part);
	const [side, kind] = name.match("^(%u%l+)%s?%a-(%u%l+)$");
	const limbs: Record<string, string | undefined> = {
		Arm: `${side}Arm`,
		Hand: `${side}Arm`,
		Leg: `${side}Leg`,
		Foot: `${side}Leg`,
		Torso: "Torso",
	};
	return enumItem("Limb", limbs[kind as string] ?? name) ?? enumItem("Limb", "Unknown");
}

function bodyPartOf(humanoid: Node, part: unknown): unknown {
	const { name, parent } = expectNode(part);
	if (parent !== humanoid.parent) error("Part does not have the same parent as Humanoid", 0);
	return enumItem("BodyPartR15", name.gsub("^Humanoid", "")[0]) ?? enumItem("BodyPartR15", "Unknown");
}

function followChange(node: Node, property: string): void {
	if (property === "Jump" && node.get(property) === true) walkerOf(node).wake();
	else if (MOVING_PROPERTIES.has(property)) wakeHumanoid(node);
	if (property === "PlatformStand") changeState(node, node.get(property) === true ? "PlatformStanding" : "Running");
	if (property !== "Health" && property !== "MaxHealth") return;
	node.fire("HealthChanged", pack(healthOf(node)));
	if (healthOf(node) <= 0 || node.extra(stateOf).current === "Dead") awaitStep(node);
	else regenerate(node);
}

export const api: ClassApi = {
	defaults: { Health: 100, FloorMaterial: "Air" },
	getters: { RootPart: (node) => node.parent?.findChild("HumanoidRootPart")?.expose() },
	setters: {
		Health: setHealth,
		MaxHealth: (node, most: number) => {
			node.set("MaxHealth", math.max(most, 0));
			node.extra(upkeepOf).hasNewMaxHealth = most < healthOf(node);
			awaitStep(node);
		},
	},
	methods: {
		TakeDamage: takeDamage,
		GetState: (node) => {
			const { current } = node.extra(stateOf);
			return enumItem("HumanoidStateType", isSimulated(node) || current === "Dead" ? current : "None");
		},
		ChangeState: (node, state: unknown) => {
			const { Name } = expectEnum("HumanoidStateType", state);
			if (Name === "Dead") setHealth(node, 0);
			else changeState(node, Name);
		},
		GetStateEnabled: (node, state: unknown) =>
			!node.extra(stateOf).disabled.has(expectEnum("HumanoidStateType", state).Name),
		SetStateEnabled: (node, state: unknown, isEnabled: boolean) => {
			const item = expectEnum("HumanoidStateType", state);
			if (isEnabled) node.extra(stateOf).disabled.delete(item.Name);
			else node.extra(stateOf).disabled.add(item.Name);
			node.fire("StateEnabledChanged", pack(item, isEnabled));
		},
		MoveTo: (node, point: unknown, part: unknown) => {
			node.set("WalkToPoint", expectVector3(point));
			node.set("WalkToPart", nodeOf(part));
			moveTo(node, point as Vector3, nodeOf(part));
		},
		Move: move,
		GetMoveVelocity: (node) => node.get<Vector3>("MoveDirection").mul(node.get<number>("WalkSpeed")),
		GetRelativeVelocityAtFloor: (node) => rootPartOf(node)?.get("Velocity") ?? ZERO,
		EquipTool: (node, tool: unknown) => {
			if (expectNode(tool).parent === node.parent) return;
			unequipTools(node);
			expectNode(tool).setParent(node.parent);
		},
		UnequipTools: unequipTools,
		AddAccessory: (node, accessory: unknown) => expectNode(accessory).setParent(node.parent),
		GetAccessories: (node) => exposeAll(siblings(node, "Accessory")),
		RemoveAccessories: (node) => siblings(node, "Accessory").forEach((accessory) => accessory.destroy()),
		GetLimb: limbOf,
		GetBodyPartR15: bodyPartOf,
		LoadAnimation: (node, animation: unknown) => loadAnimation(animatorOf(node), animation),
		GetPlayingAnimationTracks: (node) => playingTracks(animatorOf(node)),
		GetAppliedDescription: (node) => {
			const applied = node.findChildOfClass("HumanoidDescription");
			return ((applied && cloneTree(applied)) ?? node.side.create("HumanoidDescription")).expose();
		},
		...each(
			"ApplyDescription ApplyDescriptionAsync ApplyDescriptionReset ApplyDescriptionResetAsync",
			webCall(applyDescription),
		),
		...each(
			"PlayEmote PlayEmoteAsync",
			webCall(() => false),
		),
		BuildRigFromAttachments: ignored,
	},
	onLeaving: noteHumanoid,
	onMoved: (node) => {
		noteHumanoidMoved(node);
		if (healthOf(node) <= 0) awaitStep(node);
	},
	onChanged: { to: () => true, react: followChange },
};
