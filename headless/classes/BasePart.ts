import type { ClassApi } from "../api/class-api";
import { placeOf } from "./PVInstance";

export const api: ClassApi = {
	getters: { Position: (node) => placeOf(node).Position },
	setters: { Position: (node, value) => node.set("CFrame", placeOf(node).Rotation.add(value as Vector3)) },
};
