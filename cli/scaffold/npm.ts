import { existsSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { readPackageJson, type PackageJson } from "../project/package-manager.js";
import { readUtf8 } from "../project/text-files.js";
import { pack } from "../sharing/archive/archive.js";
import { UserError } from "../support/errors.js";
import { readFileSet } from "../support/file-set.js";
import { ownPath, VERSION } from "../support/own-files.js";
import type { Change } from "./changes.js";
import { JsonChange } from "./json-change.js";

const SECTIONS = ["dependencies", "devDependencies"] as const;

export const LADING = "@rbxts/lading";
export const TARBALL = `vendor/rbxts-lading-${VERSION}.tgz`;
/** A game gets the versions that Lading itself is built with. */
const WANTED = {
	dependencies: ["@rbxts/services", "@rbxts/t"],
	devDependencies: ["@rbxts/compiler-types", "@rbxts/testez", "@rbxts/types", "roblox-ts", "typescript"],
};

const own = readPackageJson(ownPath()) as PackageJson & { readonly files: readonly string[] };

/** The running Lading as an npm tarball, so that a game has the very version that made it. */
export function packLading(): Buffer {
	const files = new Map<string, Buffer>();
	for (const name of [...own.files, "LICENSE"].filter((name) => existsSync(ownPath(name)))) {
		if (statSync(ownPath(name)).isFile()) files.set(name, readFileSync(ownPath(name)));
		else for (const [file, contents] of readFileSet(ownPath(name))) files.set(`${name}/${file}`, contents);
	}
	// The scripts are left out, since this copy is built already and has nothing to build with.
	return pack(
		files.set("package.json", Buffer.from(JSON.stringify({ ...own, scripts: undefined }, undefined, "\t"))),
	);
}

/** Where a game's package.json lists a dependency, and what it asks for. */
export function findDependency(folder: string, name: string): { keys: string[]; wanted: string } | undefined {
	const manifest = readPackageJson(folder);
	const section = SECTIONS.find((candidate) => manifest[candidate]?.[name] !== undefined);
	return section && { keys: [section, name], wanted: manifest[section]![name] };
}

function npmNameFor(folder: string): string {
	const plain = path.basename(folder).normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
	return plain.match(/[a-z0-9]+/g)?.join("-") ?? "game";
}

/** npm refuses the comments and trailing commas that Lading's own reader accepts. */
function expectStrictJson(file: string): void {
	const text = readUtf8(file);
	try {
		JSON.parse(text);
	} catch (error) {
		throw new UserError(`${file} is not valid JSON: ${(error as Error).message}`);
	}
}

/** A package.json with the dependencies that the folder lacks, and Lading itself unless it depends on that already. */
export function planDependencies(folder: string): Change[] {
	const versions = { ...own.dependencies, ...own.devDependencies, [LADING]: `file:${TARBALL}` } as Record<
		string,
		string
	>;
	const lacking = (names: readonly string[]) =>
		Object.fromEntries(names.filter((name) => !findDependency(folder, name)).map((name) => [name, versions[name]]));
	const sections = {
		dependencies: lacking([LADING, ...WANTED.dependencies]),
		devDependencies: lacking(WANTED.devDependencies),
	};
	const vendored: Change[] =
		LADING in sections.dependencies ? [{ file: TARBALL, action: "add", contents: packLading() }] : [];

	if (existsSync(path.join(folder, "package.json"))) {
		expectStrictJson(path.join(folder, "package.json"));
		const edit = new JsonChange(folder, "package.json");
		for (const section of SECTIONS) {
			for (const [name, version] of Object.entries(sections[section])) edit.set([section, name], version);
		}
		return [...vendored, ...edit.toChanges()];
	}
	const scripts = { build: "rbxtsc", watch: "rbxtsc -w", test: "lading test" };
	const manifest = { name: npmNameFor(folder), private: true, scripts, ...sections };
	return [
		...vendored,
		{ file: "package.json", action: "add", contents: `${JSON.stringify(manifest, undefined, "\t")}\n` },
	];
}
