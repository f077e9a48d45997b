import type { ClassApi } from "../api/class-api";
import type { Node } from "../tree/node";

interface TweenState {
	finish?: () => void;
	seconds: number;
	plays: number;
}

export const tweenState = (): TweenState => ({ seconds: 0, plays: 0 });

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

export const api: ClassApi = { methods: { Play: playTween, Pause: haltTween, Cancel: haltTween } };
