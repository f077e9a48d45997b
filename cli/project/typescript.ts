import spawn from "cross-spawn";
import { parse } from "jsonc-parser";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { EXIT_FAILED, UserError } from "../support/errors.js";
import type { GameSource } from "./find-game.js";
import { readUtf8 } from "./text-files.js";

export interface TypeScriptProject {
	readonly folder: string;
	/** Absolute. */
	readonly rootDir: string;
	readonly outDir: string;
	/** What to give `node` to run the project's own compiler. */
	readonly compilerArguments: readonly string[];
}

interface TsConfig {
	readonly compilerOptions?: { readonly rootDir?: string; readonly outDir?: string };
}

function findCompiler(folder: string): string {
	try {
		return createRequire(path.join(folder, "package.json")).resolve("roblox-ts/out/CLI/cli.js");
	} catch {
		throw new UserError(
			`${folder} is a roblox-ts project, but roblox-ts is not installed there. Run \`npm install\`.`,
		);
	}
}

export function findTypeScript(game: GameSource): TypeScriptProject | undefined {
	if (game.kind !== "project") return undefined;
	const { folder, file } = game;
	const configFile = path.join(folder, "tsconfig.json");
	if (!existsSync(configFile)) return undefined;
	const { rootDir = "src", outDir = "out" } =
		(parse(readUtf8(configFile)) as TsConfig | undefined)?.compilerOptions ?? {};
	return {
		folder,
		rootDir: path.resolve(folder, rootDir),
		outDir: path.resolve(folder, outDir),
		compilerArguments: [findCompiler(folder), "--project", folder, "--rojo", file],
	};
}

/** Where a path in the compiler's output comes from. Any other path stays as it is. */
export function toSourcePath({ rootDir, outDir }: TypeScriptProject, built: string): string {
	const relative = path.relative(outDir, built);
	return relative.split(path.sep)[0] === ".." || path.isAbsolute(relative) ? built : path.join(rootDir, relative);
}

/** Changes whenever the compiler's input or output does. */
function fingerprint({ folder, rootDir, outDir }: TypeScriptProject): string {
	const hash = createHash("sha256");
	const add = (file: string): void => {
		const stats = statSync(file, { throwIfNoEntry: false });
		if (!stats?.isDirectory()) hash.update(`${file} ${stats?.size} ${stats?.mtimeMs}\n`);
		else if (path.basename(file) !== "node_modules") {
			for (const name of readdirSync(file)) add(path.join(file, name));
		}
	};
	const configs = readdirSync(folder).filter((name) => /^(tsconfig|package|.*\.project).*\.json$/.test(name));
	for (const name of [rootDir, outDir, "include", "node_modules/.package-lock.json", ...configs]) {
		add(path.resolve(folder, name));
	}
	return hash.digest("hex");
}

/** Runs roblox-ts with these arguments for `node`. Returns what it said, if it failed. */
export function runCompiler(folder: string, args: readonly string[]): string | undefined {
	if (process.stderr.isTTY) console.error("Compiling TypeScript...");
	// With a listener, Ctrl+C ends only the compiler, and callers still get to clean up.
	const outlive = (): void => {};
	process.on("SIGINT", outlive);
	const { status, signal, stdout, stderr } = spawn.sync(process.execPath, args, { cwd: folder, encoding: "utf8" });
	process.off("SIGINT", outlive);
	if (signal) throw new UserError("The compiler was interrupted.", EXIT_FAILED);
	return status === 0 ? undefined : stripVTControlCharacters(stdout + stderr).trim();
}

/** Compiles the project, unless nothing has changed since the last time: the compiler takes seconds to start. */
export function compileIfStale(project: TypeScriptProject): void {
	const stamp = path.join(project.folder, "node_modules", ".cache", "lading", "compiled");
	if (existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint(project)) return;

	const complaints = runCompiler(project.folder, project.compilerArguments);
	if (complaints !== undefined) throw new UserError(`The TypeScript does not compile.\n${complaints}`, EXIT_FAILED);
	mkdirSync(path.dirname(stamp), { recursive: true });
	writeFileSync(stamp, fingerprint(project));
}

export function compileGame(game: GameSource): void {
	const typescript = findTypeScript(game);
	if (typescript) compileIfStale(typescript);
}
