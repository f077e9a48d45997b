// These functions let a game load only the parts of Lading that it uses. roblox-ts's `import()` would give a Promise.

/** One of Lading's own files, by its path under src. */
export function importLazily<Module>(path: string): Module;

/** A function that imports that file when it is first called, and then calls what it exports as `key`. */
export function lazyFunction<Module, Key extends keyof Module>(path: string, key: Key): Module[Key];

/** Calls `listener` now if a file of that folder has been imported, and otherwise when the first is. */
export function whenFolderLoaded(path: string, listener: () => void): void;

export type LatePart = "Messages" | "Planner";

export const latePartByFolder: ReadonlyMap<string, LatePart>;
