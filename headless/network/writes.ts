// What a server's write does to a client's instance.
import type { Node } from "../tree/node";

export type Field = "name" | "property" | "attribute" | "tags";

/** One field of a client's instance, and where its latest write is. */
export interface Slot {
	readonly mirror: Node;
	readonly field: Field;
	readonly key: string;
	batch: WriteBatch;
	position: number;
}

/** Writes that the server made in a row, in one frame. Slots are kept and used again, so a write makes no garbage. */
export interface WriteBatch {
	readonly frame: number;
	slots: Array<Slot>;
	/** By position. A value may be nil. */
	values: Array<unknown>;
	/** The slots that were written more than once. */
	rewritten?: Set<Slot>;
}

export function applyBatch(batch: WriteBatch): void {
	const { slots, values, rewritten } = batch;
	// A slot that is not written again still points to this batch, and must not keep the batch's contents alive.
	[batch.slots, batch.values, batch.rewritten] = [[], [], undefined];
	for (const position of $range(0, slots.size() - 1)) {
		const [slot, value] = [slots[position], values[position]];
		const { mirror, field, key } = slot;
		if (rewritten?.has(slot) && isWatched(slot)) mirror.side.remark("last-write", mirror, key);
		if (field === "property") mirror.set(key, value);
		else if (field === "name") mirror.setName(value as string);
		else if (field === "attribute") mirror.setAttribute(key, value);
		else replaceTags(mirror, value as ReadonlyArray<string>);
	}
}

/** For an instance that has not left the server yet, and so has nobody to tell. */
export function storeInCopy(copy: Node, original: Node, field: Field, key: string): void {
	if (field === "name") copy.setName(original.name);
	else if (field === "property") copy.properties.set(key, original.get(key));
	else if (field === "attribute") copy.attributes = original.attributes;
	else copy.tags = original.tags;
}

/** For an instance that comes back to a client. `copy` is what the server has now. The client's own changes are lost. */
export function bringUpToDate(mirror: Node, copy: Node): void {
	mirror.setName(copy.name);
	const properties = new Set([...copy.properties].map(([name]) => name));
	for (const [name, value] of mirror.properties) {
		const property = mirror.info.properties.get(name);
		const isValue = property?.writable === true && property.dataType !== "Ref";
		if (!isValue || properties.has(name) || value === copy.get(name)) continue;
		properties.add(name);
		mirror.side.remark("own-change-undone", mirror, name);
	}
	for (const property of [...properties].sort()) mirror.set(property, copy.get(property));
	for (const [name] of [...mirror.attributes, ...copy.attributes]) {
		mirror.setAttribute(name, copy.attributes.get(name));
	}
	replaceTags(mirror, copy.tags);
}

/** Tags replicate as one value, so those that the client added itself are lost. */
function replaceTags(mirror: Node, tags: ReadonlyArray<string>): void {
	for (const tag of mirror.tags) {
		if (tags.includes(tag)) continue;
		if (mirror.findExtra(ownTagsOf)?.delete(tag)) mirror.side.remark("tag-dropped", mirror, tag);
		mirror.setTag(tag, false);
	}
	for (const tag of tags) mirror.setTag(tag, true);
}

/** The tags that a client's own scripts gave an instance. */
export const ownTagsOf = (): Set<string> => new Set();

function isWatched({ mirror, field, key }: Slot): boolean {
	if (field === "attribute") return mirror.isHeard("AttributeChanged") || mirror.isHeard(`Attribute ${key}`);
	return field !== "tags" && (mirror.isHeard("Changed") || mirror.isHeard(`Property ${key}`));
}
