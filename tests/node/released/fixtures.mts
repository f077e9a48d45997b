import { copyFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { extract } from "tar";
import { markup } from "../../../cli/play/report/html.js";
import { ownPath } from "../../../cli/support/own-files.js";
import { succeed } from "../support/cli.mjs";
import { filesOf, folderWith, readIn, writeFiles } from "../support/files.mjs";
import { linkCompiler } from "../support/typescript-game.mjs";

export const RELEASES = ["0.1.0", "0.2.0"] as const;
export type Release = (typeof RELEASES)[number];

export const fixture = (release: Release, ...names: string[]) => ownPath("tests/fixtures", release, ...names);

const tarballOf = (release: Release) => `rbxts-lading-${release}.tgz`;

export const copyOf = (release: Release, name: string) => folderWith(filesOf(fixture(release, name)));

/** The files of a release's `include` that are others' code, and where `node_modules` has them. */
const INCLUDED = {
	"RuntimeLib.lua": "roblox-ts/include/RuntimeLib.lua",
	"Promise.lua": "roblox-ts/include/Promise.lua",
	"services.lua": "@rbxts/services/init.lua",
	"t.lua": "@rbxts/t/lib/ts.lua",
	"trove.lua": "@rbxts/trove/out/init.lua",
	"licenses/lading.txt": "../LICENSE",
};

/** Unpacks the released library into `folder`. */
export function unpackRelease(release: Release, folder = folderWith()) {
	mkdirSync(folder, { recursive: true });
	extract({ file: fixture(release, tarballOf(release)), cwd: folder, strip: 1, sync: true });
	for (const [name, source] of Object.entries(INCLUDED)) {
		writeFiles(folder, { [`include/${name}`]: readFileSync(ownPath("node_modules", source)) });
	}
	return folder;
}

/** What `lading init` made. Its include.rbxm holds others' code, and so is built here, by that release's project. */
export async function releasedLuauGame(release: Release) {
	const library = unpackRelease(release);
	const project = ["drop-in", "studio-model"].map((folder) => path.join(library, folder, "include.project.json"));
	const game = copyOf(release, "init-luau");
	await succeed(["build", project.find(existsSync)!, "-o", path.join(game, "lading/include.rbxm")]);
	return game;
}

/** What `lading init --ts` made, with the libraries that npm gave it. */
export function releasedTypeScriptGame(release: Release) {
	const game = copyOf(release, "init-typescript");
	mkdirSync(path.join(game, "vendor"));
	copyFileSync(fixture(release, tarballOf(release)), path.join(game, "vendor", tarballOf(release)));
	unpackRelease(release, path.join(game, "node_modules/@rbxts/lading"));
	for (const name of ["compiler-types", "services", "t", "testez", "trove", "types"]) {
		writeFiles(path.join(game, "node_modules/@rbxts", name), filesOf(ownPath("node_modules/@rbxts", name)));
	}
	linkCompiler(game);
	return game;
}

/** The path of what `lading build --tests` made, with the scripts put back that the fixture only names. */
export function releasedSpecPlace(release: Release) {
	const library = unpackRelease(release);
	const place = readIn(fixture(release), "specs-place.rbxlx").replace(
		/\{\{(release|node_modules)\/(.+?)\}\}/g,
		(_, home: string, file: string) => markup`${readIn(home === "release" ? library : ownPath(home), file)}`.markup,
	);
	return path.join(folderWith({ "specs.rbxlx": place }), "specs.rbxlx");
}

/** Each path through a JSON value, with the type of what it leads to. */
export function shapeOf(value: unknown, at = ""): string[] {
	if (typeof value !== "object" || value === null) return [`${at}: ${typeof value}`];
	const parts = Object.entries(value).map(([key, part]) =>
		shapeOf(part, Array.isArray(value) ? `${at}[]` : `${at}.${key}`),
	);
	return [...new Set(parts.flat())].sort();
}
