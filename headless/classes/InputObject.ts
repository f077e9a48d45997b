import type { ClassApi } from "../api/class-api";
import { expectEnum } from "../values/enums";
import { isHeld } from "./UserInputService";

export const api: ClassApi = {
	methods: {
		IsModifierKeyDown: (node, modifier: unknown) => {
			const [name] = expectEnum("ModifierKey", modifier).Name.gsub("Ctrl", "Control");
			return isHeld(node, "KeyCode", `Left${name}`) || isHeld(node, "KeyCode", `Right${name}`);
		},
	},
};
