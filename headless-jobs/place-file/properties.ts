// Writes what a Rojo project says of an instance onto the one that a place file has for it.
import { findClass, type ClassInfo } from "../../headless/tree/class-info";
import { readProperty } from "../../headless/tree/saved-values";
import type { SyncRules } from "../protocol";

/** Paired instances have the same name and class already, and attributes and tags are set through methods. */
const NOT_COPIED = new Set(["Name", "ClassName", "Attributes", "Tags"]);
/** Rojo sets these from a file's name or contents, even to their defaults. */
const FROM_FILE = ["Source", "RunContext"];
/** A file holds these properties under other names. */
const SAVED_AS: Record<string, string | undefined> = {
	BrickColor: "Color",
	Font: "FontFace",
	IgnoreGuiInset: "ScreenInsets",
};

const defaultsByClass = new Map<ClassInfo, Map<string, unknown>>();

export function writeProperty(instance: LuneInstance, property: string, value: unknown): void {
	(instance as unknown as Record<string, unknown>)[property] = value;
}

/** The default values of the properties that a file holds and scripts may write. */
function defaultsOf(info: ClassInfo): Map<string, unknown> {
	let defaults = defaultsByClass.get(info);
	if (defaults) return defaults;
	defaultsByClass.set(info, (defaults = new Map()));
	const blank = lune.roblox.Instance.new(info.name) as unknown as LuneInstance;
	for (const [property, { writable, dataType }] of info.properties) {
		if (writable && dataType !== "Ref") defaults.set(property, readProperty(blank, property));
	}
	return defaults;
}

/** Like the plugin, this replaces all attributes if the project gives any, and likewise all tags. */
function copyAttributesAndTags(from: Instance, to: Instance, named: ReadonlyArray<string>): void {
	if (named.includes("Attributes") || !from.GetAttributes().isEmpty()) {
		for (const [name] of to.GetAttributes()) if (name.sub(1, 3) !== "RBX") to.SetAttribute(name, undefined);
		for (const [name, value] of from.GetAttributes()) if (name.sub(1, 3) !== "RBX") to.SetAttribute(name, value);
	}
	if (named.includes("Tags") || !from.GetTags().isEmpty()) {
		for (const tag of to.GetTags()) to.RemoveTag(tag);
		for (const tag of from.GetTags()) to.AddTag(tag);
	}
}

/** A built file gives every property a value, so a default counts only where the project names that property. */
export function copyProperties(from: LuneInstance, to: LuneInstance, rules: SyncRules): void {
	const info = findClass(from.ClassName);
	if (!info) return;
	const named = [...FROM_FILE, ...rules.properties.map((property) => SAVED_AS[property] ?? property)];
	const copy = (property: string, unless?: unknown): void => {
		if (NOT_COPIED.has(property) || (property === "CFrame" && rules.pose)) return;
		const value = readProperty(from, property);
		// Lune answers with a child, if one has the name of a property that the class lacks.
		if (value !== undefined && value !== unless && !typeIs(value, "Instance")) writeProperty(to, property, value);
	};
	for (const [property, blank] of defaultsOf(info)) copy(property, blank);
	// The plugin cannot write what scripts cannot. It then replaces the instance, which it cannot do with a service.
	for (const property of named) if (!info.isService || info.properties.get(property)?.writable) copy(property);
	copyAttributesAndTags(from as unknown as Instance, to as unknown as Instance, named);
	applyPose(to, rules);
}

/** A file holds only the CFrame of a part or an attachment, of which Position and the angles are views. */
function applyPose(instance: LuneInstance, { pose }: SyncRules): void {
	const info = pose && findClass(instance.ClassName);
	if (!pose || !(info?.isA("BasePart") || info?.isA("Attachment"))) return;
	const { CFrame: frames } = lune.roblox;
	const turn = (x: number, y: number, z: number) => frames.Angles(math.rad(x), math.rad(y), math.rad(z));
	const { position, orientation, rotation } = pose;

	const before = readProperty(instance, "CFrame") as CFrame;
	const [x, y, z] = position ?? [before.X, before.Y, before.Z];
	let facing = rotation ? turn(...rotation) : before.Rotation;
	if (orientation) {
		facing = turn(0, orientation[1], 0)
			.mul(turn(orientation[0], 0, 0))
			.mul(turn(0, 0, orientation[2]));
	}
	writeProperty(instance, "CFrame", frames.new(x, y, z).mul(facing));
}

/** For an instance that Rojo has built, and all within it. */
export function applyPoses(instance: LuneInstance, rules: SyncRules): void {
	applyPose(instance, rules);
	instance.GetChildren().forEach((child, index) => applyPoses(child, rules.children[index]));
}
