import { parse } from "jsonc-parser";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type TypeScript from "typescript";
import { fingerprint } from "../support/fingerprint.js";
import { isWithin } from "../support/find-upwards.js";
import { readCache, writeCache } from "./project-cache.js";
import { readUtf8 } from "./text-files.js";

/** A file that roblox-ts makes Luau of, which a declaration file is not. */
export const TYPESCRIPT_SOURCE = /(?<!\.d)\.tsx?$/;

/** Where a roblox-ts project keeps its files. All paths are absolute. */
export interface Layout {
	/** The folder whose shape `outDir` repeats. With several `rootDirs`, it is the one above them all. */
	readonly rootDir: string;
	readonly outDir: string;
	/** `rootDir` or `rootDirs`. What is not TypeScript in them is copied to `outDir`. */
	readonly sourceFolders: readonly string[];
	/** The folders in which `include` looks for TypeScript. */
	readonly searchedFolders: readonly string[];
	/** tsconfig.json, and whatever it extends. */
	readonly configFiles: readonly string[];
}

export type CompilerFolders = Pick<Layout, "rootDir" | "outDir">;

interface KnownLayout {
	readonly layout: Layout;
	readonly fingerprint: string;
}

function folderAbove(folders: readonly string[]): string {
	let above = folders[0];
	while (!folders.every((other) => isWithin(above, other)) && above !== path.dirname(above)) {
		above = path.dirname(above);
	}
	return above;
}

/** Saying what is wrong with the config is left to the compiler. */
function askTypeScript(configFile: string, compiler: string): Layout {
	const ts = createRequire(compiler)("typescript") as typeof TypeScript;
	const folder = path.dirname(configFile);
	const source = ts.readJsonConfigFile(configFile, ts.sys.readFile);
	const { options, fileNames, wildcardDirectories } = ts.parseJsonSourceFileConfigFileContent(source, ts.sys, folder);
	const absolute = (files: readonly string[]) => files.map((file) => path.resolve(folder, file));
	const sourceFolders = absolute(options.rootDir ? [options.rootDir] : (options.rootDirs ?? ["src"]));
	const compiled = absolute(options.rootDir ? [] : fileNames.filter((file) => TYPESCRIPT_SOURCE.test(file)));
	return {
		rootDir: folderAbove([...sourceFolders, ...compiled.map((file) => path.dirname(file))]),
		outDir: path.resolve(folder, options.outDir ?? "out"),
		sourceFolders,
		searchedFolders: absolute(Object.keys(wildcardDirectories ?? {})),
		configFiles: absolute([configFile, ...(source.extendedSourceFiles ?? [])]),
	};
}

/** The layout as the compiler's own TypeScript reads it. TypeScript is slow to load, so its answer is kept. */
export function readLayout(configFile: string, compiler: string): Layout {
	const folder = path.dirname(configFile);
	const known = readCache<KnownLayout>(folder, "layout");
	const isOurs = known?.layout.configFiles[0] === configFile;
	if (isOurs && known.fingerprint === fingerprint(known.layout.configFiles)) return known.layout;
	const layout = askTypeScript(configFile, compiler);
	writeCache<KnownLayout>(folder, "layout", { layout, fingerprint: fingerprint(layout.configFiles) });
	return layout;
}

/** What a config and the files that it extends by path say of the two folders. */
function readWrittenFolders(file: string, seen: readonly string[] = []): Partial<CompilerFolders> {
	if (!existsSync(file) || seen.includes(file)) return {};
	const config = parse(readUtf8(file)) as
		{ extends?: unknown; compilerOptions?: Partial<CompilerFolders> } | undefined;
	const beside = (other: string) => path.resolve(file, "..", other);
	const base =
		typeof config?.extends === "string" ? beside(config.extends.replace(/(\.json)?$/, ".json")) : undefined;
	const inherited = base === undefined ? {} : readWrittenFolders(base, [...seen, file]);
	const { rootDir, outDir } = config?.compilerOptions ?? {};
	return {
		rootDir: rootDir ? beside(rootDir) : inherited.rootDir,
		outDir: outDir ? beside(outDir) : inherited.outDir,
	};
}

/** The folders of a project whose TypeScript is not installed, and so cannot be asked. */
export function guessLayout(configFile: string): CompilerFolders {
	const { rootDir = "src", outDir = "out" } = readWrittenFolders(configFile);
	return { rootDir: path.resolve(configFile, "..", rootDir), outDir: path.resolve(configFile, "..", outDir) };
}
