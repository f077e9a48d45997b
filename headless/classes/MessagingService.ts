import { awaitWebCall, requireSide, type ClassApi } from "../api/class-api";
import { decodeJson, encodeJson } from "../values/json";
import { pack } from "../values/varargs";

export const api: ClassApi = {
	methods: {
		PublishAsync: (node, topic: string, message: unknown) => {
			requireSide(node, "server", "PublishAsync");
			const text = encodeJson(message);
			awaitWebCall(node);
			node.fire(`Topic ${topic}`, pack({ Data: decodeJson(text), Sent: math.floor(node.side.unixTime()) }));
		},
		SubscribeAsync: (node, topic: string, callback: Callback) => {
			requireSide(node, "server", "SubscribeAsync");
			awaitWebCall(node);
			return (node.signal(`Topic ${topic}`).expose() as RBXScriptSignal).Connect(callback);
		},
	},
};
