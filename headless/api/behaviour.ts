import type { ClassInfo } from "../tree/class-info";
import type { Observer } from "../tree/node";
import { publishedDefault } from "../tree/saved-values";
import { enumItem } from "../values/enums";
import type { ClassApi, View } from "./class-api";
import { contentViews } from "./content-views";

type Table<Key extends keyof ClassApi> = Map<
	string,
	NonNullable<ClassApi[Key]> extends Readonly<Record<string, infer T>> ? T : never
>;

/** The `api` of a class and those of its bases, as one. */
class Behaviour {
	readonly methods: Table<"methods"> = new Map();
	readonly getters: Table<"getters"> = new Map();
	readonly setters: Table<"setters"> = new Map();
	readonly defaults: Table<"defaults"> = new Map();
	/** The APIs that have a hook, such as `onMoved`. */
	readonly hooks = new Array<ClassApi>();
	readonly changeHooks = new Array<NonNullable<ClassApi["onChanged"]>>();

	constructor(private readonly info: ClassInfo) {
		this.addViews(contentViews(info));
		for (const index of $range(info.lineage.size() - 1, 0, -1)) {
			const found = lune.importBundled(`classes/${info.lineage[index]}`) as { api: ClassApi } | undefined;
			if (found) this.add(found.api);
		}
	}

	private add(api: ClassApi): void {
		this.addViews(api.views ?? {});
		if (api.onChanged) this.changeHooks.push(api.onChanged);
		for (const [name, method] of pairs(api.methods ?? {})) this.methods.set(name, method);
		for (const [name, getter] of pairs(api.getters ?? {})) this.getters.set(name, getter);
		for (const [name, setter] of pairs(api.setters ?? {})) this.setters.set(name, setter);
		for (const [name, value] of pairs(api.defaults ?? {})) {
			const [enumName] = (this.info.properties.get(name)?.dataType ?? "").match("^Enum%.(.+)");
			this.defaults.set(name, enumName === undefined ? value : enumItem(enumName as string, value));
		}
		if (api.onLeaving ?? api.onMoved ?? api.onAnnounced ?? api.onWatched) this.hooks.push(api);
	}

	private addViews(views: Readonly<Record<string, View>>): void {
		const known = this.info.views;
		for (const [name, view] of pairs(views)) {
			this.getters.set(name, view.get);
			if (view.set) this.setters.set(name, view.set);
			for (const stored of view.of) known.set(stored, [...(known.get(stored) ?? []), name]);
		}
	}
}

const behaviours = new Map<ClassInfo, Behaviour>();

/** A class's file is loaded when the class is first used. */
export function behaviourOf(info: ClassInfo): Behaviour {
	let behaviour = behaviours.get(info);
	if (!behaviour) behaviours.set(info, (behaviour = new Behaviour(info)));
	return behaviour;
}

export function defaultOf(info: ClassInfo, property: string): unknown {
	const { defaults } = info;
	if (!defaults.has(property)) {
		defaults.set(property, behaviourOf(info).defaults.get(property) ?? publishedDefault(info, property));
	}
	return defaults.get(property);
}

/** Tells each class of what happens to its instances. */
export const classObserver: Observer = {
	leaving: (node) => {
		for (const { onLeaving } of behaviourOf(node.info).hooks) onLeaving?.(node);
	},
	moved: (_, subtree) => {
		for (const node of subtree) for (const { onMoved } of behaviourOf(node.info).hooks) onMoved?.(node);
	},
	announced: (subtree) => {
		for (const node of subtree) for (const { onAnnounced } of behaviourOf(node.info).hooks) onAnnounced?.(node);
	},
	reactionsTo: (property, info) =>
		behaviourOf(info).changeHooks.mapFiltered(({ to, react }) => (to(property) ? react : undefined)),
};
