import assert from "node:assert/strict";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { extract } from "tar";
import { lading, type RunOptions } from "../support/cli.mjs";
import { folderWith, writeFiles } from "../support/files.mjs";

export const checkout = (...names: string[]) =>
	path.join(fileURLToPath(new URL("../../..", import.meta.url)), ...names);
export const fixture = (...names: string[]) => checkout("tests/fixtures/0.1.0", ...names);

const TARBALL = "rbxts-lading-0.1.0.tgz";

export function filesOf(folder: string) {
	const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
	return Object.fromEntries(
		names
			.filter((name) => statSync(path.join(folder, name)).isFile())
			.map((name) => [name.replaceAll(path.sep, "/"), readFileSync(path.join(folder, name))]),
	);
}

export const copyOf = (name: string) => folderWith(filesOf(fixture(name)));

/** Unpacks the released library into `folder`. */
export function unpackRelease(folder = folderWith()) {
	mkdirSync(folder, { recursive: true });
	extract({ file: fixture(TARBALL), cwd: folder, strip: 1, sync: true });
	return folder;
}

export async function succeed(args: string[], options?: RunOptions) {
	const { status, stdout, all } = await lading(args, options);
	assert.equal(status, 0, `lading ${args.join(" ")}\n${all}`);
	return stdout;
}

/** What `lading init` made. Its include.rbxm holds others' code, and so is built here, by that release's project. */
export async function releasedLuauGame() {
	const release = unpackRelease();
	const libraries = {
		"RuntimeLib.lua": "roblox-ts/include/RuntimeLib.lua",
		"Promise.lua": "roblox-ts/include/Promise.lua",
		"services.lua": "@rbxts/services/init.lua",
		"t.lua": "@rbxts/t/lib/ts.lua",
		"trove.lua": "@rbxts/trove/out/init.lua",
		"licenses/lading.txt": "../LICENSE",
	};
	for (const [name, source] of Object.entries(libraries)) {
		writeFiles(release, { [`include/${name}`]: readFileSync(checkout("node_modules", source)) });
	}
	const game = copyOf("init-luau");
	const output = path.join(game, "lading/include.rbxm");
	await succeed(["build", path.join(release, "drop-in/include.project.json"), "-o", output]);
	return game;
}

/** What `lading init --ts` made, with the libraries that npm gave it. */
export function releasedTypeScriptGame() {
	const game = copyOf("init-typescript");
	mkdirSync(path.join(game, "vendor"));
	copyFileSync(fixture(TARBALL), path.join(game, "vendor", TARBALL));
	unpackRelease(path.join(game, "node_modules/@rbxts/lading"));
	for (const name of ["compiler-types", "services", "t", "testez", "trove", "types"]) {
		writeFiles(path.join(game, "node_modules/@rbxts", name), filesOf(checkout("node_modules/@rbxts", name)));
	}
	symlinkSync(checkout("node_modules/roblox-ts"), path.join(game, "node_modules/roblox-ts"), "junction");
	return game;
}

/** Each path through a JSON value, with the type of what it leads to. */
export function shapeOf(value: unknown, at = ""): string[] {
	if (typeof value !== "object" || value === null) return [`${at}: ${typeof value}`];
	const parts = Object.entries(value).map(([key, part]) =>
		shapeOf(part, Array.isArray(value) ? `${at}[]` : `${at}.${key}`),
	);
	return [...new Set(parts.flat())].sort();
}
