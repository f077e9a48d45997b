import type { Node } from "./node";

/** Hears of each change on a side before any script does. */
export interface Observer {
	leaving?: (node: Node) => void;
	/** `subtree` is `node` and its descendants. */
	moved?: (node: Node, subtree: ReadonlyArray<Node>, wasInGame: boolean) => void;
	destroyed?: (node: Node) => void;
	propertyChanged?: (node: Node, property: string, previous: unknown) => void;
	attributeChanged?: (node: Node, name: string) => void;
	tagChanged?: (node: Node, tag: string, present: boolean) => void;
}
