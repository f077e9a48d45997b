import { Signal, type SignalHost } from "../threads/signal";
import type { Dice } from "../values/dice";
import type { Remark } from "../values/remarks";
import { pack, type Pack } from "../values/varargs";
import type { ClassInfo } from "./class-info";
import { savedValue } from "./saved-values";

/** Runs once a property has changed, before any script hears of that. */
export type Reaction = (node: Node, property: string, previous: unknown) => void;

/** Hears of each change on a side before any script does. */
export interface Observer {
	leaving?: (node: Node) => void;
	/** `subtree` is `node` and its descendants. */
	moved?: (node: Node, subtree: ReadonlyArray<Node>, wasInGame: boolean) => void;
	/** As `moved`, once the signals of the move have fired. */
	announced?: (subtree: ReadonlyArray<Node>) => void;
	destroyed?: (node: Node) => void;
	/** What is to run when that property of such an instance changes. See reactions.ts. */
	reactionsTo?: (property: string, info: ClassInfo) => ReadonlyArray<Reaction>;
	attributeChanged?: (node: Node, name: string) => void;
	tagChanged?: (node: Node, tag: string, present: boolean) => void;
}

/** What keeps up with the parts of one side, each once something has needed it. Every move of a part looks here. */
export interface PartTrackers {
	grid?: { noteMoved(part: Node): void; noteChanged(part: Node): void };
	/** The parts whose touches scripts listen to, and whether the next frame looks for those touches. */
	touches?: { watched: Array<Node>; isDue: boolean };
	followedByCamera?: Node;
}

/** The side that an instance lives on, as far as instances need to know it. */
export interface Host extends SignalHost {
	readonly root: Node;
	readonly observers: Array<Observer>;
	/** All the observers' reactions, by class and property. Every key has an entry. */
	readonly reactions: ReadonlyMap<ClassInfo, ReadonlyMap<string, ReadonlyArray<Reaction>>>;
	readonly trackers: PartTrackers;
	readonly isServer: boolean;
	readonly dice: Dice;
	readonly loaded: boolean;
	/** How often any instance has changed its parent, so that a list of descendants can be kept until then. */
	moves: number;
	readonly session: { readonly server: Host };
	readonly localPlayer?: Node;
	readonly createProxy: (node: Node) => object;
	readonly defaultOf: (info: ClassInfo, property: string) => unknown;
	create(className: string, name?: string, parent?: Node): Node;
	service(className: string): Node;
	/** Whether the change that is being made came from the server. */
	isReceiving(): boolean;
	unixTime(): number;
	log(kind: "print" | "warning" | "error", text: string, trace?: string): void;
	remark(kind: Remark, subject?: Node, detail?: string): void;
}

/** Moves several parts as one, and works out the CFrame of each only when that is read. */
export interface Carrier {
	readonly frame: CFrame;
	/** Of a ball around `frame` that holds the parts, until the carrier is stale. */
	readonly radius: number;
	readonly isStale: boolean;
	frameOf(part: Node): CFrame;
}

/** What holds a part to others. See space/joints.ts. */
export interface Rigging {
	/** Every joint that has named the part, though it may have let go since. */
	readonly joints: Array<Node>;
	onChange?: () => void;
}

const NO_ATTRIBUTES = new ReadonlyMap<string, unknown>();
const NO_TAGS = new Array<string>();
// Stands in for nil, since Luau reads a field that is nil several times more slowly than another.
const NO_EXTRAS = new Map<object, unknown>();

/** An instance, as the engine holds it. Game code sees `expose()`. */
export class Node {
	name: string;
	parent?: Node;
	readonly children = new Array<Node>();
	inGame = false;
	destroyed = false;
	source?: string;
	/** Replaced rather than changed, as are the tags, so that copies can share them. */
	attributes: ReadonlyMap<string, unknown> = NO_ATTRIBUTES;
	tags: ReadonlyArray<string> = NO_TAGS;
	/** The instance in the place file, which is asked for a property only when a script reads it. */
	origin?: LuneInstance;
	/** Set while the instance is closed, and adds its children. See `open`, and network/mirrors.ts. */
	fill?: (except?: Node) => void;
	/** Has the CFrame of a part whose `properties` lack one. */
	carrier?: Carrier;
	/** Most parts have none. A field and not an extra, since every move of a part asks. */
	rigging?: Rigging;
	private signals?: Map<string, Signal>;
	private firstByName?: Map<string, Node>;
	private proxy?: object;
	private extras = NO_EXTRAS;
	/** Whether a script has asked for `Changed`, or for the signal of a property. */
	private hasPropertySignals = false;

	constructor(
		readonly side: Host,
		readonly info: ClassInfo,
		/** Values that were set. A reference is a Node. */
		public properties = new Map<string, unknown>(),
	) {
		this.name = info.name;
	}

	expose<T = Instance>(): T {
		if (this.fill) this.open();
		return (this.proxy ??= this.side.createProxy(this)) as T;
	}

	/** Adds the children of a closed instance. Whatever hands out an instance or its children calls this. */
	open(except?: Node): void {
		const { fill } = this;
		this.fill = undefined;
		fill?.(except);
	}

	/** State that one part of the engine keeps on this instance, made by `create` on first use. */
	extra<T>(create: (node: Node) => T): T {
		if (this.extras === NO_EXTRAS) this.extras = new Map();
		const { extras } = this;
		let extra = extras.get(create);
		if (extra === undefined) extras.set(create, (extra = create(this)));
		return extra as T;
	}

	findExtra<T>(create: (node: Node) => T): T | undefined {
		return this.extras.get(create) as T | undefined;
	}

	fullName(): string {
		const { parent } = this;
		return parent && parent !== this.side.root ? `${parent.fullName()}.${this.name}` : this.name;
	}

	findChild(name: string): Node | undefined {
		if (this.fill) this.open();
		if (!this.firstByName) {
			const index = new Map<string, Node>();
			for (const child of this.children) if (!index.has(child.name)) index.set(child.name, child);
			this.firstByName = index;
		}
		return this.firstByName.get(name);
	}

	findChildOfClass(className: string): Node | undefined {
		for (const child of this.children) if (child.info.name === className) return child;
		return undefined;
	}

	findAncestor(matches: (ancestor: Node) => boolean): Node | undefined {
		let ancestor = this.parent;
		while (ancestor && !matches(ancestor)) ancestor = ancestor.parent;
		return ancestor;
	}

	isInside(other: Node | undefined): boolean {
		let ancestor = this.parent;
		while (ancestor && ancestor !== other) ancestor = ancestor.parent;
		return ancestor !== undefined;
	}

	/** Whether this is `other`, or inside `other`. */
	isWithin(other: Node | undefined): boolean {
		return this === other || this.isInside(other);
	}

	childrenOfKind(className: string): Array<Node> {
		return this.children.filter((child) => child.info.isA(className));
	}

	/** Appends the descendants to `found`, each parent before its children. */
	descendants(found = new Array<Node>()): Array<Node> {
		if (this.fill) this.open();
		for (const child of this.children) {
			found.push(child);
			child.descendants(found);
		}
		return found;
	}

	/** As `descendants`, but a closed instance stays closed. None holds a tag, or a script that runs. */
	openDescendants(found = new Array<Node>()): Array<Node> {
		for (const child of this.children) {
			found.push(child);
			child.openDescendants(found);
		}
		return found;
	}

	subtree(): Array<Node> {
		return this.descendants([this]);
	}

	signal(key: string): Signal {
		const signals = (this.signals ??= new Map());
		let signal = signals.get(key);
		if (signal) return signal;
		if (key === "Changed" || key.find("^Property ")[0] !== undefined) this.hasPropertySignals = true;
		signals.set(key, (signal = new Signal(this.side, key)));
		return signal;
	}

	hasSignal(key: string): boolean {
		return this.signals?.has(key) === true;
	}

	isHeard(key: string): boolean {
		return this.signals?.get(key)?.hasListeners === true;
	}

	fire(key: string, args?: Pack): void {
		this.signals?.get(key)?.fire(args ?? pack());
	}

	/** A stored property. One that a class works out, such as `Position`, is read through `expose()`. */
	get<T = unknown>(property: string): T {
		const value = this.properties.get(property);
		if (value !== undefined) return value as T;
		if (property === "CFrame" && this.carrier) return this.carrier.frameOf(this) as T;
		const { info, origin } = this;
		const usual = origin ? undefined : info.defaults.get(property);
		if (usual !== undefined || info.properties.get(property)?.dataType === "Ref") return usual as T;
		return ((origin && savedValue(origin, property)) ?? this.side.defaultOf(info, property)) as T;
	}

	set(property: string, value: unknown): void {
		const previous = this.properties.get(property) ?? this.get(property);
		// Luau calls `__eq` even to compare a userdata with itself.
		if (rawequal(previous, value) || previous === value) return;
		this.properties.set(property, value);
		for (const react of this.side.reactions.get(this.info)!.get(property)!) react(this, property, previous);
		if (!this.hasPropertySignals) return;
		const views = this.info.views.get(property);
		if (views) for (const view of views) this.announce(view);
		this.announce(property);
	}

	setName(name: string): void {
		if (name === this.name) return;
		const previous = this.name;
		this.name = name;
		if (this.parent) this.parent.firstByName = undefined;
		for (const react of this.side.reactions.get(this.info)!.get("Name")!) react(this, "Name", previous);
		this.parent?.fire(`ChildNamed ${name}`, pack(this.expose()));
		this.announce("Name");
	}

	setAttribute(name: string, value: unknown): void {
		if (this.attributes.get(name) === value) return;
		this.attributes = (table.clone(this.attributes) as Map<string, unknown>).set(name, value);
		for (const observer of this.side.observers) observer.attributeChanged?.(this, name);
		this.fire(`Attribute ${name}`);
		this.fire("AttributeChanged", pack(name));
	}

	setTag(tag: string, present: boolean): void {
		if (this.tags.includes(tag) === present) return;
		this.tags = present ? [...this.tags, tag] : this.tags.filter((other) => other !== tag);
		for (const observer of this.side.observers) observer.tagChanged?.(this, tag, present);
	}

	/** Fires the signals of a changed property. */
	announce(property: string): void {
		// The engine stores some properties of its own, which scripts could not read.
		if (!this.hasPropertySignals || !this.info.properties.has(property)) return;
		if (!this.info.isA("ValueBase")) {
			this.fire("Changed", pack(property));
		} else if (property === "Value") {
			const value = this.get("Value");
			this.fire(
				"Changed",
				pack(this.info.name === "ObjectValue" ? (value as Node | undefined)?.expose() : value),
			);
		}
		this.fire(`Property ${property}`);
	}

	/** Adds a child to a tree that nothing can be watching yet. */
	adopt(child: Node): void {
		child.parent = this;
		this.children.push(child);
		if (this.firstByName && !this.firstByName.has(child.name)) this.firstByName.set(child.name, child);
	}

	setParent(parent: Node | undefined): void {
		const previous = this.parent;
		if (parent === previous) return;
		const moved = this.openDescendants([this]);
		const left = ancestry(previous, parent);
		for (const observer of this.side.observers) observer.leaving?.(this);
		for (const ancestor of left) ancestor.fireForEach("DescendantRemoving", moved);
		// An immediate handler may have moved the instance.
		if (this.parent !== previous) return;

		if (previous) {
			previous.children.remove(previous.children.indexOf(this));
			if (previous.firstByName?.get(this.name) === this) previous.firstByName = undefined;
		}
		this.parent = undefined;
		parent?.adopt(this);
		this.side.moves++;
		const wasInGame = this.inGame;
		for (const node of moved) node.inGame = parent?.inGame === true;
		for (const observer of this.side.observers) observer.moved?.(this, moved, wasInGame);

		previous?.fireForEach("ChildRemoved", [this]);
		for (const ancestor of ancestry(parent, previous)) ancestor.fireForEach("DescendantAdded", moved);
		parent?.fireForEach("ChildAdded", [this]);
		if (parent?.signals) parent.fireForEach(`ChildNamed ${this.name}`, [this]);
		// Descendants hear of the move before their ancestors.
		for (const index of $range(moved.size() - 1, 0, -1)) {
			const node = moved[index];
			if (node.isHeard("AncestryChanged")) node.fire("AncestryChanged", pack(this.expose(), parent?.expose()));
		}
		this.announce("Parent");
		for (const observer of this.side.observers) observer.announced?.(moved);
	}

	destroy(): void {
		if (this.destroyed) return;
		this.destroyed = true;
		this.fire("Destroying");
		this.setParent(undefined);
		for (const child of table.clone(this.children)) child.destroy();
		for (const observer of this.side.observers) observer.destroyed?.(this);
		if (this.signals) for (const [, signal] of this.signals) signal.disconnectAll();
	}

	/** Fires once for each of `nodes`, with that instance as the argument. */
	fireForEach(key: string, nodes: ReadonlyArray<Node>): void {
		if (this.isHeard(key)) for (const node of nodes) this.fire(key, pack(node.expose()));
	}
}

/** `node` and its ancestors, up to the first that also holds `other`. */
function ancestry(node: Node | undefined, other: Node | undefined): Array<Node> {
	const found = new Array<Node>();
	for (let at = node; at && !other?.isWithin(at); at = at.parent) found.push(at);
	return found;
}
