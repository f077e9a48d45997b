import type { ClassApi } from "../api/class-api";
import { tweenInfo } from "../datatypes/TweenInfo";
import type { Node } from "../tree/node";
import { enumItem } from "../values/enums";
import { pack } from "../values/varargs";
import { createTween, isTweening, play } from "./TweenBase";

type Options = [direction?: unknown, style?: unknown, seconds?: number, overrides?: boolean, callback?: Callback];

function tweenTo(
	node: Node,
	goals: Record<string, UDim2>,
	[direction, style, seconds, overrides, callback]: Options,
): boolean {
	if (!node.inGame) error("Can only tween objects in the workspace", 0);
	for (const [property] of pairs(goals)) if (!overrides && isTweening(node, property)) return false;
	const { scheduler } = node.side;
	const tween = createTween(node, tweenInfo(seconds, style, direction), goals);
	tween.signal("Completed").listen((args) => {
		const status = (args[1] as EnumItem).Name === "Completed" ? "Completed" : "Canceled";
		if (callback) scheduler.resume(scheduler.create(callback, undefined), pack(enumItem("TweenStatus", status)));
	});
	play(tween);
	return true;
}

export const api: ClassApi = {
	defaults: { GuiState: "Idle" },
	methods: {
		TweenPosition: (node, Position: UDim2, ...options: Options) => tweenTo(node, { Position }, options),
		TweenSize: (node, Size: UDim2, ...options: Options) => tweenTo(node, { Size }, options),
		TweenSizeAndPosition: (node, Size: UDim2, Position: UDim2, ...options: Options) =>
			tweenTo(node, { Size, Position }, options),
	},
};
