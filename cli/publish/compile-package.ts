import spawn from "cross-spawn";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { EXIT_FAILED, UserError } from "../errors.js";
import { readFileSet, type FileSet } from "../files/file-set.js";
import { writeProject } from "../game/project-file.js";
import { findTypeScript } from "../game/typescript.js";
import { scratchPath } from "../scratch.js";
import { SharingError } from "../sharing/problem.js";
import { isPublished } from "./package-source.js";

const slashed = (file: string): string => file.replaceAll(path.sep, "/");

/**
 * Compiles the package in `folder` anew, as roblox-ts's type `package`. A game's own output will not do: it has paths
 * that exist only in that game.
 */
export function compilePackage(folder: string, project: string): FileSet {
	const scratch = mkdtempSync(scratchPath("compiled-"));
	const outDir = path.join(scratch, "out");
	const file = writeProject("package", { $path: outDir });
	const { rootDir, compilerArguments } = findTypeScript({ kind: "project", folder: project, file })!;
	const inRoot = path.relative(rootDir, folder);
	if (inRoot.split(path.sep)[0] === "..") {
		const says = `${folder} is outside ${rootDir}, the rootDir of its roblox-ts project.`;
		throw new SharingError("bad-package", says, "Move it there, or give it a tsconfig.json of its own.");
	}

	// roblox-ts looks for node_modules and transformers from where this file is, so it cannot be in the scratch folder.
	const config = path.join(project, `tsconfig.lading-${process.pid}.json`);
	const settings = {
		extends: "./tsconfig.json",
		compilerOptions: { outDir, declaration: false, incremental: false, tsBuildInfoFile: null },
		files: [],
		include: [slashed(path.join(folder, "**/*")), slashed(path.join(rootDir, "**/*.d.ts"))],
		exclude: ["**/*.spec.ts", "**/*.spec.tsx", "**/node_modules"],
	};
	const args = [compilerArguments[0], "--project", config, "--rojo", file, "--type", "package"];
	if (process.stderr.isTTY) console.error("Compiling TypeScript...");
	// With a listener, Ctrl+C ends only the compiler, and the file is still removed.
	const outlive = () => {};
	process.on("SIGINT", outlive);
	writeFileSync(config, JSON.stringify(settings));
	const { status, signal, stdout, stderr } = spawn.sync(process.execPath, args, { cwd: project, encoding: "utf8" });
	rmSync(config);
	process.off("SIGINT", outlive);
	if (signal) throw new UserError("The compiler was interrupted.", EXIT_FAILED);
	if (status === 0) return readFileSet(path.join(outDir, inRoot), isPublished);
	const says = `${folder} does not compile.\n${stripVTControlCharacters(stdout + stderr).trim()}`;
	throw new SharingError("bad-package", says, "Mend the TypeScript, and try again.");
}
