// The values that an action sends, on their way from a spec into the action, and from the action into a client.
import type { Node } from "../../../headless/tree/node";
import { nodeOf } from "../../../headless/tree/node-of";
import type { Participant } from "../participant";
import { InstancePath, isInstancePath } from "./instance-path";

type Table = Map<unknown, unknown>;

/** The key under which a spec's client has its Player. */
const PLAYER = {};

/** Lets a spec pass a client where it means that client's Player. */
export function standFor(client: object, player: Node): void {
	(client as Table).set(PLAYER, player);
}

/** The Player that a spec's client stands for, if that is what the value is. */
export function playerBehind(value: unknown): Node | undefined {
	return typeIs(value, "table") ? (rawget(value, PLAYER) as Node | undefined) : undefined;
}

/** A deep copy, with what `swap` gives in place of each value that it knows. */
function copy(value: unknown, swap: (value: unknown) => unknown, copies: Table = new Map()): unknown {
	const swapped = swap(value) ?? copies.get(value);
	if (swapped !== undefined || !typeIs(value, "table")) return swapped ?? value;
	const copied: Table = new Map();
	copies.set(value, copied);
	for (const [key, field] of pairs(value as Table)) copied.set(copy(key, swap, copies), copy(field, swap, copies));
	return copied;
}

/** Has each path in an action forget the instance that it was made from. */
export function forgetInstances(action: object): void {
	copy(action, (value) => {
		if (!isInstancePath(value)) return undefined;
		value.forgetOriginal();
		return value;
	});
}

export function toActionValue(given: unknown): unknown {
	return copy(given, (value) => {
		const node = playerBehind(value) ?? nodeOf(value);
		return node && new InstancePath(node);
	});
}

/** The value as the player's client would hold it, or else why that client lacks one of its instances. */
export function toClientValue(player: Participant, given: unknown): { value: unknown; refusal?: string } {
	let refusal: string | undefined;
	const value = copy(given, (inner) => {
		if (!isInstancePath(inner)) return undefined;
		const own = inner.findOwn(player);
		if (!typeIs(own, "string")) return own.expose();
		refusal ??= own;
		return false;
	});
	return { value, refusal };
}
