import type { ClassApi } from "../api/class-api";
import type { Node } from "../tree/node";

const gameSettings = (node: Node): object => node.side.service("UserGameSettings").expose();

export const api: ClassApi = {
	getters: { GameSettings: gameSettings },
	methods: { GetService: gameSettings, IsUserFeatureEnabled: () => false },
};
