import type { ClassApi } from "../api/class-api";
import { sideOf } from "../side";
import { isInLibraryCode } from "../threads/stack";
import type { Node } from "../tree/node";
import { decodeJson, encodeRobloxJson } from "../values/json";

const LONGEST_REMARKED = 200;

function noNetwork(): never {
	error("Http requests are not enabled: the headless engine has no network", 0);
}

function encode(node: Node, value: unknown): string {
	const text = encodeRobloxJson(value, { sortsKeys: false });
	// Longer text is not worth encoding twice: no spec spells it out.
	const isUnsorted = text.size() <= LONGEST_REMARKED && !isInLibraryCode() && text !== encodeRobloxJson(value);
	if (isUnsorted) node.side.remark("json-order");
	return text;
}

function generateGuid(node: Node, inBraces = true): string {
	const { session, name } = sideOf(node);
	const dice = session.chance.stream(`GUIDs of ${name}`);
	const [guid] = "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx".gsub("x", () => "%x".format(dice.integer(0, 15)));
	if (!isInLibraryCode()) node.side.remark("guid-case");
	return inBraces ? `{${guid}}` : guid;
}

export const api: ClassApi = {
	getters: { HttpEnabled: () => false },
	methods: {
		JSONEncode: encode,
		JSONDecode: (_, text: string) => decodeJson(text),
		GenerateGUID: generateGuid,
		UrlEncode: (_, text: string) => text.gsub("[^%w]", (character) => "%%%02X".format(character.byte()[0]))[0],
		GetAsync: noNetwork,
		PostAsync: noNetwork,
		RequestAsync: noNetwork,
	},
};
