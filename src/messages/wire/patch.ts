// How a State and a StateMap are written in a run. server/write-change.ts writes a change, and client/state/update-reader.ts
// reads one.
//
// A State's run is one update: `Whole` and the value, or `Change` and a change.
// A StateMap's run is any number of updates, of which only the first may be `Whole`:
//
//   Whole    a count, and that many entries, which replace all that the client has
//   Add      an entry: its number if it has one, its key, and its value
//   Change   the entry's number or else its key, and a change
//   Remove   the entry's number or else its key
//
// Where the schema allows no table, a change is the new value. Otherwise it is `REPLACED` and the new value, or a head,
// edits and `End`. The head is 1, plus the member's index in a union. So a change can be read without the old value,
// which a client may lack. The edits are:
//
//   struct   the field's index from 1, and its change
//   map      Remove and a key; Add, a key and its value; or Change, a key and its change
//   array    Keep or Remove and a count; Add, a count and those items; or Change and the next item's change
import type { Codec, Shape, ShapeOf } from "../../schema/codec";

export const enum Update {
	Whole,
	Change,
	Add,
	Remove,
}

export const enum Edit {
	End,
	Keep,
	Remove,
	Add,
	Change,
}

export const REPLACED = 0;
/** The head of a table that is in no union. */
export const PLAIN_HEAD = 1;
/** A head or a field's index is one byte up to here. */
export const MAX_ONE_BYTE = 127;
/** Room is made ahead for a changed field of up to this size. */
export const MAX_SMALL_FIELD_BYTES = 256;

export type Container = ShapeOf<"struct" | "map" | "array">;

const TABLE_KINDS = new Set<Shape["kind"]>(["struct", "map", "array", "union"]);

/** The shape of a schema's tables, or nothing if it has none. The schema has no `where` in it. */
export function tableShapeOf({ shape }: Codec): Container | ShapeOf<"union"> | undefined {
	if (shape.kind === "optional") return tableShapeOf(shape.inner);
	return TABLE_KINDS.has(shape.kind) ? (shape as Container) : undefined;
}

/**
 * Whether a client may lack a value of this schema, which its reader then gives as `false`.
 * A StateMap with such keys numbers its entries, so that it can remove one whose instance has gone.
 */
export function mayBeLacking({ shape }: Codec): boolean {
	return shape.kind === "instance" || shape.kind === "enum";
}
