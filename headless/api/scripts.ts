import type { Node } from "../tree/node";
import type { Apis, ClassApi } from "./class-api";

function denied(action: string): () => never {
	return () => error(`The current thread cannot ${action} (lacking capability Plugin)`, 0);
}

function setDisabled(node: Node, disabled: boolean): void {
	if ((node.get("Disabled") === true) === disabled) return;
	node.set("Disabled", disabled);
	node.announce("Enabled");
}

const hiddenSource: ClassApi = {
	getters: { Source: denied("read 'Source'") },
	setters: { Source: denied("write 'Source'") },
};

export const scriptApis: Apis = {
	LuaSourceContainer: hiddenSource,
	BaseScript: {
		getters: { Enabled: (node) => node.get("Disabled") !== true },
		setters: {
			Enabled: (node, value) => setDisabled(node, value !== true),
			Disabled: (node, value) => setDisabled(node, value === true),
			RunContext: denied("write 'RunContext'"),
		},
	},
};
