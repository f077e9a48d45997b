import spawn from "cross-spawn";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";
import type { Language } from "../../headless-jobs/protocol.js";
import { EXIT_FAILED, UserError } from "../support/errors.js";
import { fingerprint } from "../support/fingerprint.js";
import { ownPath } from "../support/own-files.js";
import { isWithin } from "../support/find-upwards.js";
import { scratchPath } from "../support/scratch.js";
import type { GameSource } from "./game-source.js";
import { explainMissingLibraries } from "./package-manager.js";
import { readCache, writeCache } from "./project-cache.js";
import { mappedPaths, PROJECT_FILE, readProjectTree } from "./project-file.js";
import { explainRivalSources } from "./rival-sources.js";
import { guessLayout, readLayout, type CompilerFolders, type Layout } from "./tsconfig.js";

export interface TypeScriptProject extends Layout {
	readonly folder: string;
	/** What to give `node` to run the project's own compiler. */
	readonly compilerArguments: readonly string[];
}

/** What npm, pnpm and Yarn write at each install. */
const INSTALL_RECORDS = [
	"node_modules/.package-lock.json",
	"node_modules/.modules.yaml",
	"node_modules/.yarn-integrity",
];

interface Compilation {
	/** Every source, declaration and config file that the compiler read. */
	readonly read: readonly string[];
	readonly fingerprint: string;
}

function findCompiler(folder: string): string | undefined {
	try {
		return createRequire(path.join(folder, "package.json")).resolve("roblox-ts/out/CLI/cli.js");
	} catch {
		return undefined;
	}
}

/** The source and output folders of a folder with a tsconfig.json, whether or not its libraries are installed yet. */
export function readCompilerFolders(folder: string): CompilerFolders {
	const [configFile, compiler] = [path.join(folder, "tsconfig.json"), findCompiler(folder)];
	return compiler === undefined ? guessLayout(configFile) : readLayout(configFile, compiler);
}

/** Whether a Rojo project in `folder`, or one that it includes, takes anything from `outDir`. */
function mapsOutput(folder: string, outDir: string): boolean {
	const candidates = new Set(readdirSync(folder).map((name) => path.join(folder, name)));
	for (const file of candidates) {
		if (!PROJECT_FILE.test(file) || !existsSync(file)) continue;
		for (const mapped of mappedPaths(readProjectTree(file), path.dirname(file))) {
			if (isWithin(outDir, mapped)) return true;
			candidates.add(mapped).add(path.join(mapped, "default.project.json"));
		}
	}
	return false;
}

/** Whether roblox-ts compiles the game in this folder. A Luau game may have a tsconfig.json too, for typings or tools. */
export function isTypeScriptGame(folder: string): boolean {
	return existsSync(path.join(folder, "tsconfig.json")) && mapsOutput(folder, readCompilerFolders(folder).outDir);
}

export function languageIn(folder: string): Language {
	return isTypeScriptGame(folder) ? "typescript" : "luau";
}

export function languageOf(game: GameSource): Language {
	return game.kind === "project" ? languageIn(game.folder) : "luau";
}

export function findTypeScript(game: GameSource): TypeScriptProject | undefined {
	return game.kind === "project" && isTypeScriptGame(game.folder)
		? openTypeScript(game.folder, game.file)
		: undefined;
}

/** The roblox-ts project in `folder`, to be compiled for the Rojo project in `file`. */
export function openTypeScript(folder: string, file: string): TypeScriptProject {
	const configFile = path.join(folder, "tsconfig.json");
	const compiler = findCompiler(folder);
	if (compiler === undefined) {
		const notInstalled = `${folder} is a roblox-ts project, but roblox-ts is not installed there. Run \`npm install\`.`;
		throw new UserError(explainMissingLibraries(folder) ?? notInstalled);
	}
	return {
		...readLayout(configFile, compiler),
		folder,
		compilerArguments: [compiler, "--project", folder, "--rojo", file],
	};
}

/** Where a path in the compiler's output comes from. Any other path stays as it is. */
export function toSourcePath({ rootDir, outDir }: CompilerFolders, built: string): string {
	return isWithin(outDir, built) ? path.join(rootDir, path.relative(outDir, built)) : built;
}

/** Changes whenever a source that `counts` is edited, added or removed. */
export function fingerprintSources(
	{ outDir, sourceFolders, searchedFolders, configFiles }: Layout,
	counts: (file: string) => boolean = () => true,
): string {
	const isSource = (file: string) => !isWithin(outDir, file) && counts(file);
	return (
		fingerprint([...sourceFolders, ...configFiles], isSource) +
		fingerprint(searchedFolders, (file) => /\.tsx?$/.test(file) && isSource(file))
	);
}

/** Changes whenever anything else that the compiler depends on does, or its output. */
function fingerprintRest({ folder, outDir, compilerArguments }: TypeScriptProject, read: readonly string[]): string {
	const libraries = ["package.json", ...INSTALL_RECORDS].map((name) => path.join(folder, name));
	return compilerArguments.join(" ") + fingerprint([...read, ...libraries, outDir, path.join(folder, "include")]);
}

function loadingFirst(...ownFile: string[]): string[] {
	return ["--import", pathToFileURL(ownPath("dist", "cli", "project", ...ownFile)).href];
}

/** Arguments for `node` under which roblox-ts also keeps a map from each line of Luau to the TypeScript. */
export function recordingLines(compilerArguments: readonly string[]): string[] {
	return [...loadingFirst("lines", "recorder", "main.js"), ...compilerArguments];
}

/** Runs roblox-ts with these arguments for `node`. Returns what it said, if it failed. */
export function runCompiler(folder: string, args: readonly string[], env?: NodeJS.ProcessEnv): string | undefined {
	if (process.stderr.isTTY) console.error("Compiling TypeScript...");
	// With a listener, Ctrl+C ends only the compiler, and callers still get to clean up.
	const outlive = (): void => {};
	process.on("SIGINT", outlive);
	const { status, signal, stdout, stderr } = spawn.sync(process.execPath, args, {
		cwd: folder,
		env,
		encoding: "utf8",
		maxBuffer: Infinity,
	});
	process.off("SIGINT", outlive);
	if (signal) throw new UserError("The compiler was interrupted.", EXIT_FAILED);
	if (status === 0) return undefined;
	const missing = explainMissingLibraries(folder);
	if (missing !== undefined) throw new UserError(missing);
	return stripVTControlCharacters(stdout + stderr).trim();
}

/** Compiles the project, unless nothing has changed since the last time: the compiler takes seconds to start. */
export function compileIfStale(project: TypeScriptProject): void {
	const { folder, compilerArguments } = project;
	const rivals = explainRivalSources(project.sourceFolders);
	if (rivals !== undefined) throw new UserError(rivals, EXIT_FAILED);
	// Taken first, so that an edit made while the compiler runs is not mistaken for one that it saw.
	const sources = fingerprintSources(project);
	const last = readCache<Compilation>(folder, "compilation");
	if (last && last.fingerprint === sources + fingerprintRest(project, last.read)) return;

	const args = [...loadingFirst("note-reads.js"), ...recordingLines(compilerArguments)];
	const LADING_READS = scratchPath("reads.json");
	const complaints = runCompiler(folder, args, { ...process.env, LADING_READS });
	if (complaints !== undefined) throw new UserError(`The TypeScript does not compile.\n${complaints}`, EXIT_FAILED);
	const read = JSON.parse(readFileSync(LADING_READS, "utf8")) as string[];
	writeCache<Compilation>(folder, "compilation", { read, fingerprint: sources + fingerprintRest(project, read) });
}

export function compileGame(game: GameSource): void {
	const typescript = findTypeScript(game);
	if (typescript) compileIfStale(typescript);
}
