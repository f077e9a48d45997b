import type { Node, Reaction } from "../tree/node";
import { applyAfter, rest, variadic, type Pack } from "../values/varargs";
import { whyWrongSide, type SideKind } from "./privilege";

/** A property that is another way to read and write the stored ones. */
export interface View {
	/** The stored properties. When one of them changes, the view is said to have changed too. */
	readonly of: ReadonlyArray<string>;
	readonly get: (node: Node) => unknown;
	readonly set?: (node: Node, value: never) => void;
}

/**
 * What the engine does for one class, beyond storing properties and keeping signals. It is the `api` export of the file
 * in `classes` that is named as the class is.
 */
export interface ClassApi {
	/** The arguments already fit the method's parameters. An instance is not yet a Node, and may be nil. */
	readonly methods?: Readonly<Record<string, (node: Node, ...args: Array<never>) => unknown>>;
	readonly getters?: Readonly<Record<string, (node: Node) => unknown>>;
	/** The value already fits the property. An instance is a Node. */
	readonly setters?: Readonly<Record<string, (node: Node, value: never) => void>>;
	readonly views?: Readonly<Record<string, View>>;
	/** The defaults that the reflection database lacks. An enum's item may be given by its name. */
	readonly defaults?: Readonly<Record<string, unknown>>;
	/** Called before an instance of the class changes its parent. */
	readonly onLeaving?: (node: Node) => void;
	/** Called once the instance or an ancestor has changed its parent. */
	readonly onMoved?: (node: Node) => void;
	/** As `onMoved`, but after the signals of the move. */
	readonly onAnnounced?: (node: Node) => void;
	/** `react` is called after each change to a property that `to` accepts. `to` is asked once a property. */
	readonly onChanged?: { readonly to: (property: string) => boolean; readonly react: Reaction };
	/** Called when a script asks for the signal of one of its properties. */
	readonly onWatched?: (node: Node, property: string) => void;
}

/** An old name of a stored property. */
export function aliasOf(property: string): View {
	return { of: [property], get: (node) => node.get(property), set: (node, value) => node.set(property, value) };
}

/** The same method under each of the space-separated names. */
export function each<Method extends Callback>(names: string, method: Method): Record<string, Method> {
	const methods: Record<string, Method> = {};
	for (const name of names.split(" ")) methods[name] = method;
	return methods;
}

/** A new instance without a parent, on the same side as `node`. */
export function createWith(node: Node, className: string, properties: Readonly<Record<string, unknown>>): Node {
	const created = node.side.create(className);
	for (const [property, value] of pairs(properties)) created.properties.set(property, value);
	return created;
}

/** A method that takes and returns any number of values. */
export function variadicMethod(body: (node: Node, args: Pack) => Pack | void): Callback {
	return variadic((args) => body(args[1] as Node, rest(args)));
}

/** For a call that has nothing to act on here. */
export function ignored(): void {}

/** Throws on the wrong side. A whole method or event that belongs to one side is listed in privilege.ts instead. */
export function requireSide(node: Node, side: SideKind, what: string): void {
	const refusal = whyWrongSide(node.side.isServer, side, what);
	if (refusal !== undefined) error(refusal, 0);
}

/** Web calls yield, and loaders go wrong around yields. */
export function awaitWebCall(node: Node): void {
	node.side.scheduler.wait(0.05);
}

/** A method that yields as a web call does, and then answers. */
export function webCall(answer: (node: Node, ...args: Array<never>) => unknown): Callback {
	return variadicMethod((node, args) => {
		awaitWebCall(node);
		return applyAfter(answer, node, args);
	});
}
