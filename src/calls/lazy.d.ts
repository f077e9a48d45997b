// By these, a game loads only the parts of Lading that it uses. roblox-ts's `import()` would give a Promise.

/** One of Lading's own modules, by its folder and name. */
export function importLazily<Module>(folder: string, name: string): Module;

/** A function that imports that module when it is first called, and then calls what it exports as `key`. */
export function lazyFunction<Module, Key extends keyof Module>(folder: string, name: string, key: Key): Module[Key];
