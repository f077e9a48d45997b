import type { Node } from "../tree/node";
import { expectNode, exposeAll } from "../tree/node-of";
import type { Observer } from "../tree/observer";
import { pack } from "../values/varargs";
import type { Apis } from "./class-api";

function announce(node: Node, tag: string, present: boolean): void {
	node.side.service("CollectionService").fire(`${present ? "Added" : "Removed"} ${tag}`, pack(node.expose()));
}

export const tagObserver: Observer = {
	tagChanged: (node, tag, present) => {
		if (node.inGame) announce(node, tag, present);
	},
	moved: (root, subtree, wasInGame) => {
		if (root.inGame === wasInGame) return;
		for (const node of subtree) for (const tag of node.tags) announce(node, tag, !wasInGame);
	},
};

export const collectionApis: Apis = {
	CollectionService: {
		methods: {
			AddTag: (_, instance: unknown, tag: string) => expectNode(instance).setTag(tag, true),
			RemoveTag: (_, instance: unknown, tag: string) => expectNode(instance).setTag(tag, false),
			HasTag: (_, instance: unknown, tag: string) => expectNode(instance).tags.includes(tag),
			GetTags: (_, instance: unknown) => table.clone(expectNode(instance).tags),
			GetTagged: (node, tag: string) =>
				exposeAll(node.side.root.descendants().filter((other) => other.tags.includes(tag))),
			GetInstanceAddedSignal: (node, tag: string) => node.signal(`Added ${tag}`).expose(),
			GetInstanceRemovedSignal: (node, tag: string) => node.signal(`Removed ${tag}`).expose(),
		},
	},
};
