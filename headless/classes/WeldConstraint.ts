import type { ClassApi } from "../api/class-api";
import { isActive, registerJoint } from "../space/joints";

export const api: ClassApi = {
	defaults: { Enabled: true },
	getters: { Active: isActive },
	onMoved: registerJoint,
	onChanged: { to: () => true, react: registerJoint },
};
