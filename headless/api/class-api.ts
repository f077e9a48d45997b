import type { Node } from "../tree/node";
import { engineTypeOf } from "../values/userdata";
import { rest, variadic, type Pack } from "../values/varargs";

/** What the engine does for one class, beyond storing properties and keeping signals. */
export interface ClassApi {
	readonly methods?: Readonly<Record<string, (node: Node, ...args: Array<never>) => unknown>>;
	readonly getters?: Readonly<Record<string, (node: Node) => unknown>>;
	readonly setters?: Readonly<Record<string, (node: Node, value: unknown) => void>>;
}

export type Apis = Readonly<Record<string, ClassApi>>;

/** A method that takes and returns any number of values. */
export function variadicMethod(body: (node: Node, args: Pack) => Pack | void): Callback {
	return variadic((args) => body(args[1] as Node, rest(args)));
}

/** For a call that has nothing to act on here. */
export function ignored(): void {}

export function expectString(value: unknown): string {
	if (value === undefined) error("Argument 1 missing or nil", 0);
	if (typeIs(value, "string") || typeIs(value, "number")) return tostring(value);
	error(`Unable to cast ${engineTypeOf(value)} to string`, 0);
}

export function requireSide(node: Node, side: "server" | "client", member: string): void {
	if (node.side.isServer !== (side === "server")) error(`${member} can only be used on the ${side}`, 0);
}

/** Web calls yield, and loaders go wrong around yields. */
export function awaitWebCall(node: Node): void {
	node.side.scheduler.wait(0.05);
}
