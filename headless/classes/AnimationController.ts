import type { ClassApi } from "../api/class-api";
import { loadAnimation, playingTracks } from "./Animator";
import { animatorOf } from "./Humanoid";

export const api: ClassApi = {
	methods: {
		LoadAnimation: (node, animation: unknown) => loadAnimation(animatorOf(node), animation),
		GetPlayingAnimationTracks: (node) => playingTracks(animatorOf(node)),
	},
};
