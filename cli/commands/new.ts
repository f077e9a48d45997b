import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { findGame } from "../project/find-game.js";
import { renderTemplate, writeNewFiles, type Files } from "../project/scaffold/files.js";
import { expectPackageName } from "../project/scaffold/package-name.js";
import { findPackagesFolder } from "../project/scaffold/packages-folder.js";
import { findTypeScript } from "../project/typescript.js";
import { UserError } from "../support/errors.js";
import { command } from "./shared/program.js";

interface NewOptions {
	readonly ts?: boolean;
	readonly in?: string;
}

/** A TypeScript spec would not compile without TestEZ's types. */
function leaveOutSpecs(files: Files): void {
	for (const file of files.keys()) if (file.includes(".spec.")) files.delete(file);
	console.error("The package has no spec, as TestEZ's types are missing: npm install -D -E @rbxts/testez@0.4.2-ts.0");
}

function newPackage(name: string, { ts, in: chosen }: NewOptions): void {
	expectPackageName(name);
	const game = findGame(".");
	if (ts && !findTypeScript(game)) {
		throw new UserError(
			`${process.cwd()} is not a roblox-ts project. Leave out --ts, or start one with \`lading init --ts\`.`,
		);
	}

	const parent = chosen === undefined ? findPackagesFolder(game) : path.resolve(chosen);
	// Names that differ only in case are one folder on Windows and macOS.
	const isSame = (other: string) => other.normalize().toLowerCase() === name.normalize().toLowerCase();
	const taken = existsSync(parent) ? readdirSync(parent).find(isSame) : undefined;
	if (taken !== undefined) {
		throw new UserError(`Nothing was written, because ${path.join(parent, taken)} already exists.`);
	}

	const files = renderTemplate(ts ? "typescript" : "luau", "package", name);
	if (ts && !existsSync(path.join("node_modules", "@rbxts", "testez"))) leaveOutSpecs(files);
	writeNewFiles(path.join(parent, name), files);
	console.log(`Made ${path.relative(".", path.join(parent, name))}. Try it with \`lading run\`.`);
}

command("new", "add a package to the game in this folder", "new Shop --ts")
	.argument("<name>", "the package's name")
	.option("--ts", "in TypeScript")
	.option("--in <dir>", "the folder to put it in, if not the game's Packages")
	.action(newPackage);
