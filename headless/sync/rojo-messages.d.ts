// What `rojo serve` says, as its API names it.

/** One entry, from the type's name to the value. */
export type Variant = Readonly<Record<string, unknown>>;

export interface VirtualInstance {
	readonly Id: string;
	readonly Parent: string;
	readonly Name: string;
	readonly ClassName: string;
	readonly Properties: Readonly<Record<string, Variant>>;
	readonly Children: ReadonlyArray<string>;
	readonly Metadata?: { readonly ignoreUnknownInstances: boolean };
}

export type VirtualTree = Readonly<Record<string, VirtualInstance>>;

export interface Update {
	readonly id: string;
	readonly changedName?: string;
	readonly changedClassName?: string;
	readonly changedProperties: Readonly<Record<string, Variant>>;
}

export interface Patch {
	readonly removed: ReadonlyArray<string>;
	readonly added: VirtualTree;
	readonly updated: ReadonlyArray<Update>;
}
