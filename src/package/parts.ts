import type { Side } from "../report";

/** Names from a folder down to something in it. */
export type Path = ReadonlyArray<string>;

export type Part = "Metadata" | "Server" | "Client" | "Initializer";

const PARTS = new Map<string, Part>();
for (const part of ["Metadata", "Server", "Client", "Initializer"] as const) {
	PARTS.set(part, part).set(part.lower(), part);
}

/** A name without regard to letter case or outer spaces. */
export function looseName(name: string): string {
	return name.lower().match("^%s*(.-)%s*$")[0] as string;
}

/** The part of a package that a name stands for. */
export function partNamed(name: string): Part | undefined {
	return PARTS.get(name) ?? PARTS.get(looseName(name));
}

export function findLoosely(parent: Instance, name: string): Instance | undefined {
	const wanted = looseName(name);
	return parent.FindFirstChild(name) ?? parent.GetChildren().find((child) => looseName(child.Name) === wanted);
}

export function findPath(folder: Instance, path: Path): Instance | undefined {
	let found: Instance | undefined = folder;
	for (const name of path) found = found && findLoosely(found, name);
	return found;
}

/** A package's path under Packages, which is the same on both sides. */
export function keyOf(groups: Path, folderName: string): string {
	return groups.size() === 0 ? folderName : `${groups.join("/")}/${folderName}`;
}

/** Finds a side's Initializer. The package's layout must have been checked already. */
export function findInitializer(folder: Instance, side: Side): ModuleScript | undefined {
	for (const sideFolder of folder.GetChildren()) {
		if (partNamed(sideFolder.Name) !== side) continue;
		for (const child of sideFolder.GetChildren()) if (isModuleNamed(child, "Initializer")) return child;
	}
	return undefined;
}

export function isModuleNamed(instance: Instance, part: Part): instance is ModuleScript {
	return partNamed(instance.Name) === part && instance.IsA("ModuleScript");
}

export function passesServer(path: Path): boolean {
	return path.some((name) => partNamed(name) === "Server");
}

export function isSpec(instance: Instance): instance is ModuleScript {
	return instance.IsA("ModuleScript") && looseName(instance.Name).sub(-5) === ".spec";
}

/** A spec, or the folder for the files that specs share. Other folders that end in `.spec` may be a game's own data. */
export function isForSpecs(instance: Instance): boolean {
	return isSpec(instance) || looseName(instance.Name) === "helpers.spec";
}
