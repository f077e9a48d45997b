import type { Node } from "../tree/node";
import { engineTypeOf } from "../values/userdata";
import { rest, variadic, type Pack } from "../values/varargs";

/**
 * What the engine does for one class, beyond storing properties and keeping signals. It is the `api` export of the file
 * in `classes` that is named as the class is.
 */
export interface ClassApi {
	readonly methods?: Readonly<Record<string, (node: Node, ...args: Array<never>) => unknown>>;
	readonly getters?: Readonly<Record<string, (node: Node) => unknown>>;
	readonly setters?: Readonly<Record<string, (node: Node, value: unknown) => void>>;
	/** Called before an instance of the class changes its parent. */
	readonly onLeaving?: (node: Node) => void;
	/** Called once it has done so. */
	readonly onMoved?: (node: Node) => void;
	readonly onChanged?: (node: Node, property: string, previous: unknown) => void;
}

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

/** A web call whose answer is always the same. */
export function webAnswer(answer: () => unknown): (node: Node) => unknown {
	return (node) => {
		awaitWebCall(node);
		return answer();
	};
}

/** For what only a plugin may do. */
export function denied(action: string): () => never {
	return () => error(`The current thread cannot ${action} (lacking capability Plugin)`, 0);
}
