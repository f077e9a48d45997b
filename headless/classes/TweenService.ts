import type { ClassApi } from "../api/class-api";
import type { Node } from "../tree/node";
import { expectNode } from "../tree/node-of";
import { enumItem } from "../values/enums";
import { pack } from "../values/varargs";
import { tweenState } from "./TweenBase";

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

export const api: ClassApi = { methods: { Create: createTween } };
