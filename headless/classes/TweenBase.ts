import { createWith, type ClassApi } from "../api/class-api";
import { blendOf, ease } from "../datatypes/easing";
import type { Node } from "../tree/node";
import { enumItem } from "../values/enums";
import { engineTypeOf } from "../values/userdata";
import { pack } from "../values/varargs";

type Values = Record<string, unknown>;

interface Progress {
	goals: Values;
	/** The values to tween from, which are read once the delay is over. */
	starts?: Values;
	elapsed: number;
	/** Counts pauses and endings, so that the frame loop of an earlier `Play` can tell that it is over. */
	halts: number;
}

const progressOf = (): Progress => ({ goals: {}, elapsed: 0, halts: 0 });
/** For each property of an instance, the tween that was last played on it. */
const tweensOn = (): Map<string, Node> => new Map();

const stateOf = (tween: Node): string => tween.get<EnumItem>("PlaybackState").Name;
const isRunning = (tween: Node | undefined): boolean =>
	tween !== undefined && (stateOf(tween) === "Playing" || stateOf(tween) === "Delayed");

export function isTweening(target: Node, property: string): boolean {
	return isRunning(target.extra(tweensOn).get(property));
}

export function createTween(target: Node, info: TweenInfo, goals: Values): Node {
	for (const [property, goal] of pairs(goals)) {
		const known = target.info.properties.get(property);
		if (!known) error(`TweenService:Create no property named '${property}' for object '${target.name}'`, 0);
		if (!known.writable) error(`TweenService:Create property named '${property}' is read only`, 0);
		const current = target.expose<Values>()[property];
		const isEnum = engineTypeOf(current) === "EnumItem";
		if (!blendOf(current) && !isEnum) {
			error(
				`TweenService:Create property named '${property}' on object '${target.name}' is not a data type that can be tweened`,
				0,
			);
		}
		if (typeIs(goal, "boolean")) target.side.remark("tween-boolean", target, property);
		if (isEnum || engineTypeOf(current) !== engineTypeOf(goal)) {
			const reason = isEnum ? " (Roblox tweens no enum)" : "";
			error(
				`TweenService:Create property named '${property}' cannot be tweened due to type mismatch${reason}`,
				0,
			);
		}
	}
	const tween = createWith(target, "Tween", { Instance: target, TweenInfo: info });
	tween.extra(progressOf).goals = table.clone(goals);
	return tween;
}

function enter(tween: Node, state: string): void {
	tween.set("PlaybackState", enumItem("PlaybackState", state));
}

function finish(tween: Node, state: "Completed" | "Cancelled"): void {
	const progress = tween.extra(progressOf);
	progress.halts++;
	progress.elapsed = 0;
	progress.starts = undefined;
	enter(tween, state);
	tween.fire("Completed", pack(tween.get("PlaybackState")));
}

/** Whether newer tweens have taken all of a tween's properties. Until then, the tween goes on with those that are left. */
function isOvertaken(tween: Node, owners: ReadonlyMap<string, Node>): boolean {
	let hasGoals = false;
	for (const [property] of pairs(tween.extra(progressOf).goals)) {
		if (owners.get(property) === tween) return false;
		hasGoals = true;
	}
	return hasGoals;
}

function advance(tween: Node, seconds: number): void {
	const progress = tween.extra(progressOf);
	const { Time, DelayTime, RepeatCount, Reverses, EasingStyle, EasingDirection } = tween.get<TweenInfo>("TweenInfo");
	const target = tween.get<Node>("Instance").expose<Values>();
	const owners = tween.get<Node>("Instance").extra(tweensOn);
	if (isOvertaken(tween, owners)) return finish(tween, "Cancelled");
	const round = DelayTime + Time * (Reverses ? 2 : 1);
	progress.elapsed += seconds;
	// A TweenInfo's seconds are 32-bit floats.
	const isOver = round <= 0 || (RepeatCount >= 0 && progress.elapsed >= round * (RepeatCount + 1) - 1e-5);
	const moving = (progress.elapsed % round) - DelayTime;
	if (!isOver) enter(tween, moving < 0 ? "Delayed" : "Playing");
	if (!isOver && moving < 0) return;

	const linear = isOver ? (Reverses ? 0 : 1) : 1 - math.abs(1 - moving / Time);
	const alpha = ease(linear, EasingStyle.Name, EasingDirection.Name);
	const starts = (progress.starts ??= {});
	for (const [property, goal] of pairs(progress.goals)) {
		if (owners.get(property) !== tween) continue;
		const start = (starts[property] ??= target[property]);
		target[property] = alpha === 1 ? goal : blendOf(goal)!(start as never, goal as never, alpha);
	}
	if (isOver) finish(tween, "Completed");
}

function cancel(tween: Node): void {
	if (isRunning(tween) || stateOf(tween) === "Paused") finish(tween, "Cancelled");
}

export function play(tween: Node): void {
	if (isRunning(tween)) return;
	const progress = tween.extra(progressOf);
	const others = tween.get<Node>("Instance").extra(tweensOn);
	for (const [property] of pairs(progress.goals)) {
		if (isRunning(others.get(property))) tween.side.remark("tween-overtaken", tween.get("Instance"), property);
		others.set(property, tween);
	}
	enter(tween, progress.elapsed < tween.get<TweenInfo>("TweenInfo").DelayTime ? "Delayed" : "Playing");
	const { halts } = progress;
	const { scheduler } = tween.side;
	// By the clock and not by frames, since game time can jump.
	let lastStep = scheduler.now;
	scheduler.eachFrame(() => {
		if (progress.halts === halts && !tween.destroyed) advance(tween, scheduler.now - lastStep);
		lastStep = scheduler.now;
		return progress.halts === halts && !tween.destroyed && !tween.get<Node>("Instance").destroyed;
	});
}

export const api: ClassApi = {
	defaults: { PlaybackState: "Begin" },
	methods: {
		Play: play,
		Cancel: cancel,
		Pause: (node) => {
			if (stateOf(node) !== "Playing") return;
			node.extra(progressOf).halts++;
			enter(node, "Paused");
		},
	},
};
