import { createWith, ignored, type ClassApi } from "../api/class-api";
import type { Node } from "../tree/node";
import { expectNode, exposeAll } from "../tree/node-of";

const tracksOf = (): Array<Node> => [];

export function loadAnimation(animator: Node, given: unknown): object {
	const animation = expectNode(given);
	if (!animator.inGame) error("Cannot load the AnimationClipProvider Service.", 0);
	if (animation.info.name !== "Animation") error("LoadAnimation requires an Animation object", 0);
	const track = createWith(animator, "AnimationTrack", { Animation: animation, animator });
	track.name = animation.name;
	animator.extra(tracksOf).push(track);
	return track.expose();
}

export function playingTracks(animator: Node): Array<object> {
	return exposeAll(animator.extra(tracksOf).filter((track) => track.get("IsPlaying") === true));
}

export const api: ClassApi = {
	methods: {
		LoadAnimation: loadAnimation,
		GetPlayingAnimationTracks: playingTracks,
		GetTrackByAnimationId: (node, id: string) =>
			node
				.extra(tracksOf)
				.find((track) => track.get<Node>("Animation").expose<Animation>().AnimationId === id)
				?.expose(),
		ApplyJointVelocities: ignored,
	},
};
