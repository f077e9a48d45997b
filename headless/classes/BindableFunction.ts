import { noteInvoke, receiveInvoke } from "../api/callbacks";
import { variadicMethod, type ClassApi } from "../api/class-api";
import { copyLocally } from "../network/copy-values";

export const api: ClassApi = {
	methods: {
		Invoke: variadicMethod((node, args) => {
			noteInvoke(node, "Invoke", node, "OnInvoke");
			return copyLocally(
				node.side.scheduler.awaitCall((finish) => receiveInvoke(node, "OnInvoke", copyLocally(args), finish)),
			);
		}),
	},
};
