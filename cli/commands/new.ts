import { Option } from "commander";
import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { findGame } from "../project/find-game.js";
import { describeOlderLoader, findOlderLoader } from "../project/game-loader.js";
import type { GameOnDisk } from "../project/game-source.js";
import { languageOf } from "../project/typescript.js";
import { adding, applyChanges } from "../scaffold/changes.js";
import type { Files } from "../scaffold/files.js";
import { renderPackage, type PackageShape } from "../scaffold/new-package.js";
import { expectPackageName } from "../scaffold/package-name.js";
import { findPackagesFolder } from "../scaffold/packages-folder.js";
import { UserError } from "../support/errors.js";
import { command } from "./shared/program.js";

interface NewOptions extends PackageShape {
	readonly ts?: boolean;
	readonly luau?: boolean;
	readonly in?: string;
}

/** A TypeScript spec would not compile without TestEZ's types. */
function leaveOutSpecs(files: Files): void {
	for (const file of files.keys()) if (file.includes(".spec.")) files.delete(file);
	console.error("The package has no spec, as TestEZ's types are missing: npm install -D -E @rbxts/testez@0.4.2-ts.0");
}

function newPackage(name: string, { ts, luau, in: chosen, ...shape }: NewOptions): void {
	expectPackageName(name);
	const game = findGame(".") as GameOnDisk;
	const language = luau ? "luau" : languageOf(game);
	if (ts && language === "luau") {
		throw new UserError(
			`${game.folder} is not a roblox-ts project. Leave out --ts, or start one with \`lading init --ts\`.`,
		);
	}

	const parent = chosen === undefined ? findPackagesFolder(game) : path.resolve(chosen);
	// Names that differ only in case are one folder on Windows and macOS.
	const isSame = (other: string) => other.normalize().toLowerCase() === name.normalize().toLowerCase();
	const taken = existsSync(parent) ? readdirSync(parent).find(isSame) : undefined;
	if (taken !== undefined) {
		throw new UserError(`Nothing was written, because ${path.join(parent, taken)} already exists.`);
	}

	const olderLoader = findOlderLoader(game.folder);
	if (olderLoader?.startsWith("0.1.")) console.error(describeOlderLoader(game.folder));
	const files = renderPackage(language, name, shape, olderLoader);
	if (language === "typescript" && !shape.bare && !existsSync(path.join(game.folder, "node_modules/@rbxts/testez"))) {
		leaveOutSpecs(files);
	}
	applyChanges(path.join(parent, name), adding(files));
	console.log(`Made ${path.relative(".", path.join(parent, name))}. Try it with \`lading run\`.`);
}

command("new", "add a package to the game in this folder", "new Shop")
	.argument("<name>", "the package's name")
	.option("--ts", "in TypeScript, as it is anyway in a roblox-ts game")
	.addOption(new Option("--luau", "in Luau, even in a roblox-ts game").conflicts("ts"))
	.option("--server", "with a server side alone")
	.option("--client", "with a client side alone")
	.option("--bare", "without sample code or specs")
	.option("--in <dir>", "the folder to put it in, if not the game's Packages")
	.action(newPackage);
