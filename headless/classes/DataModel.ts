import { expectString, requireSide, type ClassApi } from "../api/class-api";
import { sideOf } from "../side";
import { findClass } from "../tree/class-info";
import type { Node } from "../tree/node";
import { enumItem } from "../values/enums";
import { pack } from "../values/varargs";

const closingOf = (): { begun: boolean; callbacks: Array<Callback> } => ({ begun: false, callbacks: [] });

/** Runs the `BindToClose` callbacks together. Returns the function that says whether all have finished. */
export function close(root: Node): () => boolean {
	const closing = root.extra(closingOf);
	closing.begun = true;
	let unfinished = closing.callbacks.size();
	const reason = pack(enumItem("CloseReason", "DeveloperShutdown"));
	for (const callback of closing.callbacks) root.side.scheduler.call(callback, reason, () => unfinished--);
	return () => unfinished === 0;
}

function getService(node: Node, name: string): object | undefined {
	if (!findClass(expectString(name))?.isService) error(`'${name}' is not a valid Service name`, 0);
	return node.side.service(name).expose();
}

export const api: ClassApi = {
	getters: {
		Workspace: (node) => getService(node, "Workspace"),
		PlaceId: () => 0,
		GameId: () => 0,
		PlaceVersion: () => 0,
		CreatorId: () => 0,
		CreatorType: () => enumItem("CreatorType", "User"),
		JobId: (node) => (sideOf(node).options.studio ? "" : "00000000-0000-4000-8000-000000000000"),
		PrivateServerId: () => "",
		PrivateServerOwnerId: () => 0,
	},
	methods: {
		GetService: getService,
		Service: getService,
		FindService: (node, name: string) => node.findChildOfClass(name)?.expose(),
		IsLoaded: (node) => node.side.loaded,
		BindToClose: (node, callback: Callback) => {
			requireSide(node, "server", "BindToClose");
			const { begun, callbacks } = node.extra(closingOf);
			if (begun) error("BindToClose cannot be called once the game is closing", 0);
			callbacks.push(callback);
		},
	},
};
