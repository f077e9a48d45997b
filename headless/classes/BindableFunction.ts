import { receiveInvoke, setCallback } from "../api/callbacks";
import { variadicMethod, type ClassApi } from "../api/class-api";
import { copyLocally } from "../network/copy-values";

export const api: ClassApi = {
	// @rbxts/types, which lists the other callbacks, leaves this one out.
	setters: { OnInvoke: (node, callback) => setCallback(node, "OnInvoke", callback) },
	methods: {
		Invoke: variadicMethod((node, args) =>
			copyLocally(
				node.side.scheduler.awaitCall((finish) => receiveInvoke(node, "OnInvoke", copyLocally(args), finish)),
			),
		),
	},
};
