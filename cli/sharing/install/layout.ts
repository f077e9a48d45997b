import { applyEdits, modify } from "jsonc-parser";
import semver from "semver";
import type { FileSet } from "../../support/file-set.js";
import { DESCRIPTOR_FILE } from "../archive/descriptor.js";
import { compareText, isShareableName, slugOf, sortedRecord } from "../names.js";
import type { Release, Resolution } from "../resolve/release.js";
import { DECLARATION, renderImportTypes } from "../types/import-types.js";

export const INSTALLED_FOLDER = "lading_packages";
/** The loader refuses two packages at one relative path, so installed ones keep clear of the game's own. */
export const GROUP = "_Installed";
const ALIASES_FILE = "_Aliases.json";
export const TYPES_FILE = "imports.d.ts";
/** For tsconfig.json. With a wildcard, the compiler's watchers and Lading's notice when the file first appears. */
export const TYPES_PATTERN = `${INSTALLED_FOLDER}/*.d.ts`;
/** Folder names that mean something to the loader or to Rojo. */
const MEANINGFUL = /^(metadata|server|client|node_modules)$|^init\.|\.(jsonc?|luau?)$/i;
const ROOT_PROJECT = /^default\.project\.jsonc?$/;

/** The newest version of a package has the plain name, so that a path to it outlasts an update. */
function nameFolders(releases: Iterable<Release>): Map<Release, string> {
	const taken = new Set<string>();
	const ordered = [...releases].sort((a, b) => semver.rcompare(a.version, b.version) || compareText(a.name, b.name));
	return new Map(
		ordered.map((release) => {
			const { name, version } = release;
			const plain = isShareableName(name) ? name : `Package-${Buffer.from(name).toString("hex").slice(0, 200)}`;
			const isFree = !taken.has(slugOf(plain)) && !MEANINGFUL.test(plain);
			taken.add(slugOf(plain));
			return [release, isFree ? plain : `${plain}@${version}`];
		}),
	);
}

/** Rojo names the instance after the project, which would put two versions at one path. */
function renameProject(contents: Buffer, name: string): Buffer {
	const text = new TextDecoder().decode(contents);
	return Buffer.from(applyEdits(text, modify(text, ["name"], name, {})));
}

/** Every file that belongs in lading_packages. */
export function layOut({ roots, releases }: Resolution): FileSet {
	const aliases = sortedRecord([...roots].map(([key, { name, version }]) => [key, { Name: name, Version: version }]));
	const files = new Map<string, Buffer>([
		[ALIASES_FILE, Buffer.from(`${JSON.stringify(aliases, undefined, "\t")}\n`)],
	]);
	const folders = nameFolders(releases.keys());
	for (const [release, folder] of folders) {
		for (const [file, contents] of release.files) {
			if (file === DESCRIPTOR_FILE) continue;
			files.set(
				`${GROUP}/${folder}/${file}`,
				ROOT_PROJECT.test(file) ? renameProject(contents, folder) : contents,
			);
		}
	}
	if ([...files.keys()].some((file) => DECLARATION.test(file))) {
		const packages = [...roots].map(([key, root]) => ({
			...root,
			key,
			folder: `./${GROUP}/${folders.get(root)!}`,
		}));
		files.set(TYPES_FILE, Buffer.from(renderImportTypes(packages)));
	}
	return files;
}
