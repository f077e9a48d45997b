import type { ClassApi } from "../api/class-api";
import { vector2 } from "../values/datatypes";

export const api: ClassApi = {
	methods: { IsKeyDown: () => false, IsMouseButtonPressed: () => false, GetMouseLocation: () => vector2(0, 0) },
	getters: {
		KeyboardEnabled: () => true,
		MouseEnabled: () => true,
		TouchEnabled: () => false,
		GamepadEnabled: () => false,
	},
};
