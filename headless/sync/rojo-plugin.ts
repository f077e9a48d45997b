import type { Side } from "../side";
import type { Node } from "../tree/node";
import { decodeVariant } from "./decode-variant";
import type { Patch, Update, Variant, VirtualInstance, VirtualTree } from "./rojo-messages";

/** Changes a running server as Rojo's Studio plugin does. Like the plugin, it knows instances by identity. */
export class RojoPlugin {
	private readonly nodes = new Map<string, Node>();

	constructor(private readonly side: Side) {}

	/** Pairs the project's instances with the game's by name and class, and then removes what it does not know. */
	connect(tree: VirtualTree, rootId: string): void {
		this.nodes.clear();
		this.reconcile(tree, tree[rootId], this.side.root);
		this.side.scheduler.flush();
	}

	apply({ removed, added, updated }: Patch): void {
		for (const id of removed) {
			// Never `Destroy`, so that Studio can undo it.
			this.nodes.get(id)?.setParent(undefined);
			this.nodes.delete(id);
		}
		const roots = new Array<VirtualInstance>();
		for (const [, virtual] of pairs(added)) if (!(virtual.Parent in added)) roots.push(virtual);
		for (const virtual of roots.sort((left, right) => left.Name < right.Name)) {
			this.build(added, virtual).setParent(this.nodes.get(virtual.Parent));
		}
		for (const update of updated) this.update(update);
		this.side.scheduler.flush();
	}

	private reconcile(tree: VirtualTree, virtual: VirtualInstance, node: Node): void {
		this.nodes.set(virtual.Id, node);
		const source = virtual.Properties.Source as Variant | undefined;
		if (source) this.write(node, "Source", source);

		const unknown = table.clone(node.children);
		for (const id of virtual.Children) {
			const child = tree[id];
			const index = unknown.findIndex(
				(other) => other.name === child.Name && other.info.name === child.ClassName,
			);
			if (index >= 0) this.reconcile(tree, child, unknown.remove(index)!);
			else this.build(tree, child).setParent(node);
		}
		if (virtual.Metadata?.ignoreUnknownInstances !== false) return;
		for (const child of unknown) if (child.properties.get("Archivable") !== false) child.setParent(undefined);
	}

	private build(tree: VirtualTree, virtual: VirtualInstance): Node {
		const node = this.create(virtual.Id, virtual.ClassName, virtual.Name, virtual.Properties);
		for (const id of virtual.Children) this.build(tree, tree[id]).setParent(node);
		return node;
	}

	private create(id: string, className: string, name: string, properties: VirtualInstance["Properties"]): Node {
		const node = this.side.create(className, name);
		this.nodes.set(id, node);
		for (const [property, variant] of pairs(properties)) this.write(node, property, variant);
		return node;
	}

	private update({ id, changedName, changedClassName, changedProperties }: Update): void {
		const node = this.nodes.get(id);
		if (!node) return;
		if (changedClassName !== undefined) {
			const replacement = this.create(id, changedClassName, changedName ?? node.name, changedProperties);
			replacement.setParent(node.parent);
			for (const child of table.clone(node.children)) child.setParent(replacement);
			return node.setParent(undefined);
		}
		if (changedName !== undefined) node.setName(changedName);
		for (const [property, variant] of pairs(changedProperties)) this.write(node, property, variant);
	}

	private write(node: Node, property: string, variant: Variant): void {
		if (property === "Attributes") {
			for (const [name, value] of variant.Attributes as Map<string, Variant>)
				node.setAttribute(name, decodeVariant(this.side, value));
			return;
		}
		const value = decodeVariant(this.side, variant, node.info.properties.get(property)?.dataType);
		if (value === undefined) {
			this.side.log(
				"warning",
				`Live-sync of ${node.fullName()}.${property} is not implemented by the headless engine`,
			);
		} else if (property === "Tags") {
			for (const tag of value as Array<string>) node.setTag(tag, true);
		} else if (property === "Source") {
			this.writeSource(node, value as string);
		} else {
			node.set(property, value);
		}
	}

	/** The plugin writes through `UpdateSourceAsync`, so the text can trail the instance. */
	private writeSource(node: Node, source: string): void {
		this.side.scheduler.delay(0, () => setSource(node, source));
	}
}

/** An edit to a script, as game code sees one in Studio. */
export function setSource(node: Node, source: string): void {
	if ((node.source ?? "") === source) return;
	node.source = source;
	node.announce("Source");
}
