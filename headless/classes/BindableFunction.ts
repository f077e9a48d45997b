import { receiveInvoke } from "../api/callbacks";
import { variadicMethod, type ClassApi } from "../api/class-api";
import { copyLocally } from "../network/copy-values";

export const api: ClassApi = {
	methods: {
		Invoke: variadicMethod((node, args) =>
			copyLocally(
				node.side.scheduler.awaitCall((finish) => receiveInvoke(node, "OnInvoke", copyLocally(args), finish)),
			),
		),
	},
};
