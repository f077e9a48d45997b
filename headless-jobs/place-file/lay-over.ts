// Changes a place as Rojo's plugin does when it connects. Children are paired by name and class. A pair keeps the place's
// instance, with the project's properties. The project's other children are added, and the place's others are removed
// unless their parent ignores unknown instances. References then follow whichever of each pair stayed.
import { findClass } from "../../headless/tree/class-info";
import { readProperty } from "../../headless/tree/saved-values";
import type { SyncRules } from "../protocol";
import { copyProperties, writeProperty } from "./properties";

interface Reference {
	readonly holder: LuneInstance;
	readonly property: string;
	readonly target: LuneInstance;
}

interface Changes {
	/** For each instance that gave way, the other of its pair. */
	readonly successors: Map<LuneInstance, LuneInstance>;
	/** The full names of the place's instances that had no partner and were not kept. */
	readonly removed: Array<string>;
}

const PERMANENT_CLASSES = new Set(["Terrain", "StarterPlayerScripts", "StarterCharacterScripts"]);

/** Whether Studio refuses to let a plugin remove the instance. */
function isPermanent({ ClassName }: LuneInstance): boolean {
	return PERMANENT_CLASSES.has(ClassName) || findClass(ClassName)?.isService === true;
}

function listReferences(root: LuneInstance): Array<Reference> {
	const references = new Array<Reference>();
	for (const holder of root.GetDescendants()) {
		for (const name of findClass(holder.ClassName)?.references ?? []) {
			// Lune makes a Camera when this is read.
			if (name === "CurrentCamera") continue;
			const property = holder.ClassName === "WeldConstraint" ? `${name}Internal` : name;
			const target = readProperty(holder, property) as LuneInstance | undefined;
			if (target) references.push({ holder, property, target });
		}
	}
	return references;
}

/** Each of the project's children, with the place's child that it stands for. Those of one name pair in their order. */
function pairChildren(inPlace: LuneInstance, inProject: LuneInstance): Map<LuneInstance, LuneInstance> {
	const keyOf = (child: LuneInstance) => (isPermanent(child) ? child.ClassName : `${child.ClassName} ${child.Name}`);
	const waiting = new Map<string, Array<LuneInstance>>();
	for (const child of inPlace.GetChildren()) {
		const key = keyOf(child);
		if (!waiting.has(key)) waiting.set(key, []);
		waiting.get(key)!.push(child);
	}
	const partners = new Map<LuneInstance, LuneInstance>();
	for (const child of inProject.GetChildren()) {
		const partner = waiting.get(keyOf(child))?.shift();
		if (partner) partners.set(child, partner);
	}
	return partners;
}

function remove(inPlace: LuneInstance, { removed }: Changes): void {
	removed.push((inPlace as unknown as Instance).GetFullName());
	inPlace.Parent = undefined;
}

/** Pairs the instances of two trees, where the project's tree is to replace the place's. */
function giveWay(inPlace: LuneInstance, inProject: LuneInstance, keepsUnknown: boolean, changes: Changes): void {
	changes.successors.set(inPlace, inProject);
	for (const [child, partner] of pairChildren(inPlace, inProject)) giveWay(partner, child, false, changes);
	for (const child of inPlace.GetChildren()) {
		if (changes.successors.has(child)) continue;
		if (keepsUnknown) child.Parent = inProject;
		else remove(child, changes);
	}
}

/** A saved model gives every property, so taking it whole comes to the same as copying them, and is far quicker. */
function replace(inPlace: LuneInstance, inProject: LuneInstance, rules: SyncRules, changes: Changes): void {
	inProject.Parent = inPlace.Parent;
	giveWay(inPlace, inProject, rules.keepsUnknown, changes);
	inPlace.Parent = undefined;
}

function merge(inPlace: LuneInstance, inProject: LuneInstance, rules: SyncRules, changes: Changes): void {
	changes.successors.set(inProject, inPlace);
	copyProperties(inProject, inPlace, rules);
	const partners = pairChildren(inPlace, inProject);
	const paired = new Set([...partners].map(([, partner]) => partner));
	for (const child of rules.keepsUnknown ? [] : inPlace.GetChildren()) {
		if (!paired.has(child) && !isPermanent(child)) remove(child, changes);
	}
	inProject.GetChildren().forEach((child, index) => {
		const [partner, childRules] = [partners.get(child), rules.children[index]];
		if (!partner) child.Parent = inPlace;
		else if (childRules.isSavedModel && !isPermanent(child)) replace(partner, child, childRules, changes);
		else merge(partner, child, childRules, changes);
	});
}

/** `project` is what Rojo built, and is used up. Returns the full names of what was removed. */
export function layOver(place: LuneInstance, project: LuneInstance, rules: SyncRules): Array<string> {
	// The project's references come last, and so win.
	const references = [...listReferences(place), ...listReferences(project)];
	const projectInstances = new Set(project.GetDescendants());
	const changes: Changes = { successors: new Map(), removed: [] };
	merge(place, project, rules, changes);
	const { successors, removed } = changes;
	for (const { holder, property, target } of references) {
		const heir = projectInstances.has(holder) ? successors.get(holder) : undefined;
		writeProperty(heir ?? holder, property, successors.get(target) ?? target);
	}
	return removed.sort();
}
