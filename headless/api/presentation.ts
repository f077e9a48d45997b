import type { Node } from "../tree/node";
import { expectNode } from "../tree/node-of";
import { enumItem } from "../values/enums";
import { pack } from "../values/varargs";
import { ignored, type Apis } from "./class-api";

// Nothing is drawn and nobody types, so these calls only have to let a package's boot go on.

interface TweenState {
	finish?: () => void;
	seconds: number;
	plays: number;
}

const tweenState = (): TweenState => ({ seconds: 0, plays: 0 });

function sized(width: number, height: number): (node: Node) => Vector2 {
	return (node) =>
		(node.side.globals.get("Vector2") as { new: (x: number, y: number) => Vector2 })["new"](width, height);
}

function createTween(service: Node, instance: unknown, info: TweenInfo, goals: Map<string, unknown>): object {
	const target = expectNode(instance).expose() as Map<string, unknown>;
	const tween = service.side.create("Tween");
	const state = tween.extra(tweenState);
	state.seconds = info.DelayTime + info.Time;
	state.finish = () => {
		for (const [property, value] of goals) target.set(property, value);
		tween.fire("Completed", pack(enumItem("PlaybackState", "Completed")));
	};
	return tween.expose();
}

function playTween(tween: Node): void {
	const state = tween.extra(tweenState);
	const play = ++state.plays;
	tween.side.scheduler.delay(state.seconds, () => {
		if (state.plays === play) state.finish?.();
	});
}

function haltTween(tween: Node): void {
	tween.extra(tweenState).plays++;
}

export const presentationApis: Apis = {
	TweenService: { methods: { Create: createTween } },
	TweenBase: { methods: { Play: playTween, Pause: haltTween, Cancel: haltTween } },
	StarterGui: { methods: { SetCore: ignored, SetCoreGuiEnabled: ignored } },
	ContextActionService: { methods: { BindAction: ignored, BindActionAtPriority: ignored, UnbindAction: ignored } },
	Sound: { methods: { Play: ignored, Stop: ignored, Pause: ignored, Resume: ignored } },
	Camera: { getters: { ViewportSize: sized(1920, 1080) } },
	GuiBase2d: { getters: { AbsoluteSize: sized(0, 0), AbsolutePosition: sized(0, 0) } },
	ContentProvider: { methods: { PreloadAsync: ignored } },
	ReplicatedFirst: { methods: { RemoveDefaultLoadingScreen: ignored } },
	UserInputService: {
		methods: { IsKeyDown: () => false, IsMouseButtonPressed: () => false, GetMouseLocation: sized(0, 0) },
		getters: {
			KeyboardEnabled: () => true,
			MouseEnabled: () => true,
			TouchEnabled: () => false,
			GamepadEnabled: () => false,
		},
	},
};
