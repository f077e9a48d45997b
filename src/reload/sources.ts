import { ServerStorage } from "@rbxts/services";
import { forgetModules } from "../calls/runtime";
import { clone } from "../instances/clone";
import { create } from "../instances/create";
import { hideTags, restoreTags } from "../instances/hidden-tags";

interface Source {
	/** Holds the original once a copy stands in its place. */
	readonly slot?: Instance;
	/** The original's scripts and their paths, as of the last load. */
	readonly scripts: ReadonlyMap<Instance, string>;
}

export function listScripts(root: Instance | undefined): Map<Instance, string> {
	const scripts = new Map<Instance, string>();
	for (const instance of root ? [root, ...root.GetDescendants()] : []) {
		if (instance.IsA("LuaSourceContainer")) scripts.set(instance, instance.GetFullName());
	}
	return scripts;
}

/**
 * Keeps track of where each package's code comes from.
 *
 * A module runs only once, so fresh code needs a fresh instance, and every `require` finds it only if it stands at the
 * old path. Rojo goes on writing to the original wherever that is, so the original is moved aside for a copy.
 */
export class Sources {
	/** Where originals are kept. It has no parent until the first edit. */
	readonly aside = create("Folder", "LadingSources");
	/** Scripts whose Source was written. */
	readonly edited = new Set<Instance>();
	/** Scripts that packages made while they booted. Adding or removing one causes no reload. */
	readonly madeAtBoot = new Set<Instance>();
	/** Keyed by the package's live folder: the original, or the copy that has taken its place. */
	private readonly sources = new Map<Instance, Source>();

	constructor(private readonly isInPlace: (live: Instance) => boolean) {
		// Rojo's plugin removes instances that it does not know, unless they are not Archivable.
		this.aside.Archivable = false;
	}

	has(live: Instance): boolean {
		return this.sources.has(live);
	}

	/** Records the package's present scripts as the code that is running, so that only later changes count. */
	accept(live: Instance, slot = this.sources.get(live)?.slot): void {
		this.sources.set(live, { slot, scripts: this.scriptsOf(live, slot) });
	}

	/** The instances whose scripts have changed, come or gone. What a package adds to its running copy does not count. */
	findChanged(): Array<Instance> {
		const changed = new Array<Instance>();
		for (const [live, { slot, scripts }] of this.sources) {
			const now = this.scriptsOf(live, slot);
			const isSame =
				now.size() === scripts.size() && [...now].every(([found, path]) => scripts.get(found) === path);
			if (!isSame || !this.isInPlace(live) || this.editsIn(live, slot).size() > 0) changed.push(live);
		}
		return changed;
	}

	/** Lets a change pass without a reload. */
	ignoreChange(live: Instance): void {
		for (const edit of this.editsIn(live, this.sources.get(live)?.slot)) this.edited.delete(edit);
		if (this.isInPlace(live)) this.accept(live);
		else this.sources.delete(live);
	}

	/** Puts a fresh copy in the place of `live`, and returns it. Returns nothing if the source is gone. */
	refresh(live: Instance): Instance | undefined {
		let slot = this.sources.get(live)?.slot;
		// After Rojo reconnects, or when someone edits in the Explorer, edits go to the copy and not to the original.
		const copyWasEdited = this.editsIn(live).size() > 0;
		for (const edit of this.editsIn(live, slot)) this.edited.delete(edit);
		this.sources.delete(live);
		forgetModules(live);
		if (slot && (copyWasEdited || !this.isInPlace(live))) {
			slot.Destroy();
			slot = undefined;
		}
		if (!this.isInPlace(live)) return undefined;

		const parent = live.Parent;
		if (slot) {
			live.Destroy();
		} else {
			this.aside.Parent = ServerStorage;
			slot = create("Folder", live.Name, this.aside);
			live.Parent = slot;
		}
		const original = slot.GetChildren()[0] as Instance | undefined;
		if (!original) {
			slot.Destroy();
			return undefined;
		}
		const copy = clone(original);
		hideTags(original);
		restoreTags(copy);
		copy.Parent = parent;
		this.accept(copy, slot);
		return copy;
	}

	private scriptsOf(live: Instance, slot: Instance | undefined): Map<Instance, string> {
		const scripts = listScripts(slot ? slot.GetChildren()[0] : live);
		for (const [found] of scripts) if (this.madeAtBoot.has(found)) scripts.delete(found);
		return scripts;
	}

	private editsIn(live: Instance, slot?: Instance): Array<Instance> {
		return [...this.edited].filter(
			(edit) => edit === live || live.IsAncestorOf(edit) || slot?.IsAncestorOf(edit) === true,
		);
	}
}
