import spawn from "cross-spawn";
import { applyEdits, modify } from "jsonc-parser";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { EXIT_FAILED, UserError } from "../../support/errors.js";
import { copyTree } from "../../support/file-tree.js";
import { ownPath, VERSION } from "../../support/own-files.js";
import { scratchPath } from "../../support/scratch.js";
import { readUtf8 } from "../text-files.js";

type Section = "dependencies" | "devDependencies";
type Manifest = Partial<Record<Section, Readonly<Record<string, string>>>> & { readonly files?: readonly string[] };

const LADING = "@rbxts/lading";
const TARBALL = `vendor/rbxts-lading-${VERSION}.tgz`;
/** A game gets the versions that Lading itself is built with. */
const WANTED: Readonly<Record<Section, readonly string[]>> = {
	dependencies: ["@rbxts/services", "@rbxts/t"],
	devDependencies: ["@rbxts/compiler-types", "@rbxts/testez", "@rbxts/types", "roblox-ts", "typescript"],
};

const own = JSON.parse(readFileSync(ownPath("package.json"), "utf8")) as Required<Manifest>;

/** npm's output goes to stderr. Returns whether it succeeded. */
function npm(folder: string, ...args: string[]): boolean {
	const { status, error } = spawn.sync("npm", args, { cwd: folder, stdio: ["ignore", "ignore", 2] });
	if (error) throw new UserError("A TypeScript game needs npm, but it is not on PATH.");
	return status === 0;
}

/** The running Lading as an npm tarball, so that a game has the very version that made it. */
function packLading(): Buffer {
	const [copy, packed] = [scratchPath("lading"), scratchPath("packed")];
	for (const name of [...own.files, "LICENSE"]) {
		if (existsSync(ownPath(name))) copyTree(ownPath(name), path.join(copy, name));
	}
	// Some versions of npm run `prepare` whatever they are told, and an installed copy has nothing to build with.
	writeFileSync(path.join(copy, "package.json"), JSON.stringify({ ...own, scripts: undefined }, undefined, "\t"));
	mkdirSync(packed);
	if (!npm(copy, "pack", "--loglevel=error", "--pack-destination", packed)) {
		throw new UserError("npm could not pack Lading for the game.", EXIT_FAILED);
	}
	return readFileSync(path.join(packed, readdirSync(packed)[0]));
}

function blankManifest(folder: string): string {
	const words = path
		.basename(folder)
		.normalize("NFD")
		.replace(/\p{M}/gu, "")
		.toLowerCase()
		.match(/[a-z0-9]+/g);
	const scripts = { build: "rbxtsc", watch: "rbxtsc -w", test: "lading test" };
	return `${JSON.stringify({ name: words?.join("-") ?? "game", private: true, scripts }, undefined, "\t")}\n`;
}

function parseManifest(text: string, file: string): Manifest {
	try {
		return { ...(JSON.parse(text) as Manifest) };
	} catch (error) {
		throw new UserError(`${file} is not valid JSON: ${(error as Error).message}`);
	}
}

export interface NpmSetup {
	/** The text of package.json: what the folder has, and the dependencies that it lacks. */
	readonly manifest: string;
	/** Lading itself, unless the folder already depends on it. */
	readonly vendored: ReadonlyMap<string, Buffer>;
}

export function prepareNpm(folder: string): NpmSetup {
	const file = path.join(folder, "package.json");
	let manifest = existsSync(file) ? readUtf8(file) : blankManifest(folder);
	const { dependencies, devDependencies } = parseManifest(manifest, file);
	const present = { ...dependencies, ...devDependencies };
	const indent = /^ +/m.exec(manifest)?.[0].length;
	const formattingOptions = { insertSpaces: indent !== undefined, tabSize: indent };
	const add = (section: Section, name: string, version: string): void => {
		if (!(name in present)) {
			manifest = applyEdits(manifest, modify(manifest, [section, name], version, { formattingOptions }));
		}
	};

	add("dependencies", LADING, `file:${TARBALL}`);
	for (const section of ["dependencies", "devDependencies"] as const) {
		for (const name of WANTED[section]) add(section, name, own[section][name]);
	}
	return { manifest, vendored: new Map(LADING in present ? [] : [[TARBALL, packLading()]]) };
}

export function installDependencies(folder: string): void {
	console.error("Installing roblox-ts with npm...");
	if (!npm(folder, "install", "--prefer-offline", "--no-audit", "--no-fund", "--include=dev", "--loglevel=error")) {
		throw new UserError(`The game is written, but \`npm install\` failed. Run it again in ${folder}.`, EXIT_FAILED);
	}
}
