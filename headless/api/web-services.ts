import type { Node } from "../tree/node";
import { decodeJson, encodeJson } from "../values/json";
import { pack } from "../values/varargs";
import { awaitWebCall, expectString, requireSide, type Apis } from "./class-api";

function noNetwork(): never {
	error("Http requests are not enabled: the headless engine has no network", 0);
}

function generateGuid(node: Node, inBraces = true): string {
	const [guid] = "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx".gsub("x", () => "%X".format(node.side.dice.integer(0, 15)));
	return inBraces ? `{${guid}}` : guid;
}

export const webApis: Apis = {
	HttpService: {
		getters: { HttpEnabled: () => false },
		methods: {
			JSONEncode: (_, value: unknown) => encodeJson(value),
			JSONDecode: (_, text: string) => decodeJson(expectString(text)),
			GenerateGUID: generateGuid,
			UrlEncode: (_, text: string) => text.gsub("[^%w]", (character) => "%%%02X".format(character.byte()[0]))[0],
			GetAsync: noNetwork,
			PostAsync: noNetwork,
			RequestAsync: noNetwork,
		},
	},
	MessagingService: {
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
	},
};
