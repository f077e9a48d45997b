/** The table that all roblox-ts code in this game shares. */
export interface Runtime {
	import: (importer: Instance, start: Instance, ...names: Array<string>) => unknown;
}

const globals = _G as unknown as Map<Instance | string, Runtime>;

/** The runtime that imported Lading: the game's own, or that of Lading.rbxm. */
export const runtime = globals.get(script)!;

/** Lading's root ModuleScript, which is what `script` means in every file once they are joined. */
export const loaderModule: Instance = script;

// Published TypeScript packages look here when Luau code requires them directly.
if (!globals.has("LadingRuntime")) globals.set("LadingRuntime", runtime);
// Published packages and ReplicatedStorage.Lading look here for Lading itself.
if (!globals.has("LadingLibrary")) (globals as Map<unknown, unknown>).set("LadingLibrary", loaderModule);

/** `require`, for Luau and for compiled TypeScript, which may look for its runtime in `_G[script]`. */
export function requireModule(module: ModuleScript): unknown {
	if (globals.has(module)) return require(module);
	// Left in place, the entry would make a later `import` of this module throw "Invalid module access".
	globals.set(module, runtime);
	const [loaded, result] = pcall(require, module);
	globals.delete(module);
	return loaded ? result : error(result, 0);
}

/** Lets go of modules that will never be imported again. */
export function forgetModules(root: Instance): void {
	globals.delete(root);
	for (const descendant of root.GetDescendants()) globals.delete(descendant);
}

/** What a module means to export, whether it was written with `export default` or not. */
export function unwrapDefault(exported: unknown): unknown {
	if (!typeIs(exported, "table")) return exported;
	const main = rawget(exported, "default");
	return typeIs(main, "table") || typeIs(main, "function") ? main : exported;
}
