import type { Side } from "../side";
import type { Node } from "../tree/node";
import type { Patch, Update, VirtualInstance, VirtualTree } from "./rojo-messages";
import { writeProperty } from "./write-property";

/** The instances that Rojo has put under this one, wherever they have been moved since. */
const syncedChildren = (): Array<Node> => [];

/** Changes a running server as Rojo's Studio plugin does. Like the plugin, it knows instances by identity. */
export class RojoPlugin {
	private readonly nodes = new Map<string, Node>();
	private readonly parents = new WeakMap<Node, Node>();

	constructor(private readonly side: Side) {}

	/** Pairs the project's instances with the game's by name and class, and then removes what it does not know. */
	connect(tree: VirtualTree, rootId: string): void {
		this.nodes.clear();
		this.reconcile(tree, tree[rootId], this.side.root, false);
		this.side.scheduler.flush();
	}

	/** Goes on with a new `rojo serve`, whose ids are new, as if the old one had never stopped. */
	resume(tree: VirtualTree, rootId: string): void {
		this.nodes.clear();
		this.reconcile(tree, tree[rootId], this.side.root, true);
		this.side.scheduler.flush();
	}

	apply({ removed, added, updated }: Patch): void {
		for (const id of removed) {
			const node = this.nodes.get(id);
			if (node) this.remove(node);
			this.nodes.delete(id);
		}
		const roots = new Array<VirtualInstance>();
		for (const [, virtual] of pairs(added)) if (!(virtual.Parent in added)) roots.push(virtual);
		for (const virtual of roots.sort((left, right) => left.Name < right.Name)) {
			const parent = this.nodes.get(virtual.Parent);
			if (parent) this.build(added, virtual, parent);
		}
		for (const update of updated) this.update(update);
		this.side.scheduler.flush();
	}

	private reconcile(tree: VirtualTree, virtual: VirtualInstance, node: Node, resuming: boolean): void {
		this.nodes.set(virtual.Id, node);
		if ("Source" in virtual.Properties) writeProperty(node, "Source", virtual.Properties.Source);

		const unpaired = table.clone(resuming ? node.extra(syncedChildren) : node.children);
		node.extra(syncedChildren).clear();
		for (const id of virtual.Children) {
			const child = tree[id];
			const index = unpaired.findIndex(
				(other) => other.name === child.Name && other.info.name === child.ClassName,
			);
			if (index >= 0) this.reconcile(tree, child, this.note(unpaired.remove(index)!, node), resuming);
			else this.build(tree, child, node);
		}
		if (!resuming && virtual.Metadata?.ignoreUnknownInstances !== false) return;
		for (const child of unpaired) if (resuming || child.properties.get("Archivable") !== false) this.remove(child);
	}

	/** A subtree is whole before it is parented. */
	private build(tree: VirtualTree, virtual: VirtualInstance, parent: Node): void {
		const node = this.create(virtual.Id, virtual.ClassName, virtual.Name, virtual.Properties);
		for (const id of virtual.Children) this.build(tree, tree[id], node);
		this.note(node, parent).setParent(parent);
	}

	private create(id: string, className: string, name: string, properties: VirtualInstance["Properties"]): Node {
		const node = this.side.create(className, name);
		this.nodes.set(id, node);
		for (const [property, variant] of pairs(properties)) writeProperty(node, property, variant);
		return node;
	}

	private note(node: Node, parent: Node): Node {
		parent.extra(syncedChildren).push(node);
		this.parents.set(node, parent);
		return node;
	}

	private remove(node: Node): void {
		const siblings = this.parents.get(node)?.extra(syncedChildren) ?? [];
		if (siblings.includes(node)) siblings.remove(siblings.indexOf(node));
		// Never `Destroy`, so that Studio can undo it.
		node.setParent(undefined);
	}

	private update({ id, changedName, changedClassName, changedProperties }: Update): void {
		const node = this.nodes.get(id);
		if (!node) return;
		if (changedClassName !== undefined) {
			const replacement = this.create(id, changedClassName, changedName ?? node.name, changedProperties);
			this.note(replacement, this.parents.get(node)!).setParent(node.parent);
			for (const child of node.extra(syncedChildren)) this.note(child, replacement);
			for (const child of table.clone(node.children)) child.setParent(replacement);
			return this.remove(node);
		}
		if (changedName !== undefined) node.setName(changedName);
		for (const [property, variant] of pairs(changedProperties)) writeProperty(node, property, variant);
	}
}
