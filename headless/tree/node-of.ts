import { engineTypeOf, userdataOf } from "../values/userdata";
import type { Node } from "./node";

/** The instance behind a value from game code, if it is one. */
export function nodeOf(value: unknown): Node | undefined {
	const userdata = userdataOf(value);
	return userdata?.engineType === "Instance" ? (userdata.target as Node) : undefined;
}

export function expectNode(value: unknown): Node {
	return nodeOf(value) ?? error(`Instance expected, got ${engineTypeOf(value)}`, 0);
}

export function exposeAll(nodes: ReadonlyArray<Node>): Array<object> {
	return nodes.map((node) => node.expose());
}
