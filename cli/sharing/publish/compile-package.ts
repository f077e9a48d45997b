import { existsSync, mkdtempSync, readdirSync, unlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { writeProject } from "../../project/project-file.js";
import { explainRivalSources } from "../../project/rival-sources.js";
import type { CompilerFolders } from "../../project/tsconfig.js";
import { TYPESCRIPT_SOURCE } from "../../project/tsconfig.js";
import { openTypeScript, readCompilerFolders, runCompiler } from "../../project/typescript.js";
import { readFileSet, type FileSet } from "../../support/file-set.js";
import { isWithin } from "../../support/find-upwards.js";
import { scratchPath } from "../../support/scratch.js";
import { slashed } from "../../support/slashed.js";
import { GROUP, INSTALLED_FOLDER, TYPES_PATTERN } from "../install/layout.js";
import { SharingError } from "../problem.js";
import { emitDeclarations, type Declarations } from "../types/emit-declarations.js";
import { CHANGE_PACKAGE, isSpecFile, type PackageSource } from "./package-source.js";

export interface CompiledPackage {
	readonly files: FileSet;
	/** Its types, once Metadata has told which packages it may take types from. */
	readonly declare: (dependencies: readonly string[]) => Declarations;
}

/** A script exports nothing. */
const SCRIPT = /\.(server|client)\.tsx?$/;

/** A Rojo tree in which the game's installed packages stand beside this one, as they will wherever it is installed. */
function treeFor(folder: string, installed: string, { rootDir, outDir }: CompilerFolders): object {
	// roblox-ts takes every imported file for one that it compiles, and so looks for it where its output would be.
	const outputOf = (source: string) => ({ $path: path.join(outDir, path.relative(rootDir, source)) });
	const names = existsSync(installed) ? readdirSync(installed) : [];
	const tree: Record<string, object> = { out: { $path: outDir } };
	let parent = tree;
	for (const name of path.join("out", path.relative(rootDir, folder)).split(path.sep).slice(0, -1)) {
		parent = (parent[name] ??= {}) as typeof tree;
	}
	for (const name of names) parent[name] ??= outputOf(path.join(installed, name));
	return tree;
}

/**
 * Compiles a package anew, as roblox-ts's type `package`. A game's own output will not do: it has paths that exist only
 * in that game.
 */
export function compilePackage({ folder, files, isPublished }: PackageSource, project: string): CompiledPackage {
	const outDir = path.join(mkdtempSync(scratchPath("compiled-")), "out");
	const installed = path.join(project, INSTALLED_FOLDER, GROUP);
	const { rootDir } = readCompilerFolders(project);
	if (!isWithin(rootDir, folder)) {
		const says = `${folder} is outside ${rootDir}, the rootDir of its roblox-ts project.`;
		throw new SharingError("bad-package", says, "Move it there, or give it a tsconfig.json of its own.");
	}
	const file = writeProject("package", treeFor(folder, installed, { rootDir, outDir }));
	const [compiler] = openTypeScript(project, file).compilerArguments;

	const rivals = explainRivalSources([folder]);
	if (rivals !== undefined) throw new SharingError("bad-package", rivals, CHANGE_PACKAGE);

	// roblox-ts looks for node_modules and transformers from where this file is, so it cannot be in the scratch folder.
	const config = path.join(project, `tsconfig.lading-${process.pid}.json`);
	const sources = [...files.keys()].filter((source) => /\.tsx?$/.test(source));
	const settings = {
		extends: "./tsconfig.json",
		compilerOptions: { outDir, declaration: false, incremental: false, tsBuildInfoFile: null },
		files: sources
			.filter((source) => TYPESCRIPT_SOURCE.test(source))
			.map((source) => slashed(path.join(folder, source))),
		include: [slashed(path.join(rootDir, "**/*.d.ts")), TYPES_PATTERN],
		exclude: ["**/node_modules"],
	};
	const args = [compiler, "--project", config, "--rojo", file, "--type", "package"];
	writeFileSync(config, JSON.stringify(settings));
	let complaints: string | undefined;
	try {
		complaints = runCompiler(project, args);
	} finally {
		unlinkSync(config);
	}
	if (complaints !== undefined) {
		const says = `${folder} does not compile.\n${complaints}`;
		throw new SharingError("bad-package", says, "Correct the TypeScript, and try again.");
	}

	const published = readFileSet(path.join(outDir, path.relative(rootDir, folder)), isPublished);
	const modules = sources
		.filter((source) => !isSpecFile(source) && !SCRIPT.test(source))
		.map((source) => path.join(folder, source));
	const homesOf = (name: string) =>
		[path.dirname(folder), installed].map((at) => [path.join(at, name), name] as const);
	return {
		files: published,
		declare: (names) => {
			const dependencies = new Map(names.flatMap(homesOf));
			return emitDeclarations({ folder, project, compiler, config: settings, modules, published, dependencies });
		},
	};
}
