// `TS.getModule` climbs from a script to the nearest node_modules, so a package gets one of its own. The libraries that
// clients must not get go in a second one, inside a folder named Server, which the loader strips at any depth. The
// package's imports of those are rewritten to begin their climb there.
import { realpathSync } from "node:fs";
import path from "node:path";
import { readPackageJson } from "../../project/package-manager.js";
import { readProject } from "../../project/project-file.js";
import { foldersAbove, readFileSet, type FileSet } from "../../support/file-set.js";
import { findUpwards } from "../../support/find-upwards.js";
import { SharingError } from "../problem.js";
import { depthOf, scriptsOf, withGamesLading } from "./compiled-scripts.js";
import { isSpecFile } from "./package-source.js";

const LIBRARY = /\bTS\.getModule\(script, "([^"]+)"(?:, "([^"]+)")?\)/g;
/** What Rojo reads of a library, and its licence, which must travel with it. */
const BUNDLED = /\.(luau?|rbxmx?|json)$|^licen[sc]e/i;
const NOT_BUNDLED = /^\.|^(package|package-lock|tsconfig.*)\.json$|\.spec\.luau?$|^node_modules$/;
const PRIVATE_ROOT = "node_modules/Server/";
/** The scope that the manual gives for libraries which a game keeps on its server. */
const PRIVATE_SCOPE = "@server/";
const SERVER_CODE = /^\s*server\s*\//i;

interface Import {
	readonly name: string;
	/** The script that makes it, and the bundled library or the root that the script climbs from. */
	readonly file: string;
	readonly prefix: string;
	/** The folder on disk from which npm would look for it. */
	readonly from: string;
}

function nameOf(first: string, second?: string): string {
	return second === undefined ? `@rbxts/${first}` : `${first}/${second}`;
}

function findImports(files: FileSet, prefix: string, from: string): Import[] {
	return scriptsOf(files).flatMap(([file, text]) =>
		[...withGamesLading(text).matchAll(LIBRARY)].map(([, first, second]) => ({
			name: nameOf(first, second),
			file: prefix + file,
			prefix,
			from,
		})),
	);
}

function findLibrary({ name, file: user, from }: Import): string {
	if (name === "@rbxts/lading") {
		const says = `${user} imports a file inside ${name}, which would put a second loader into every game.`;
		throw new SharingError("bad-package", says, `Import from "${name}" itself.`);
	}
	const holder = findUpwards(from, path.join("node_modules", name));
	if (holder !== undefined) return realpathSync(path.join(holder, "node_modules", name));
	throw new SharingError("bad-package", `${user} uses ${name}, which is not installed.`, "Run `npm install`.");
}

/** A library in Luau may find its npm dependency by the name that Rojo gives it, as React finds `ReactLua` beside it. */
function findNeighbours(library: FileSet, prefix: string, home: string): Import[] {
	const words = new Set(scriptsOf(library).flatMap(([, text]) => text.match(/[\w-]+/g) ?? []));
	const isNamed = (name: string): boolean => {
		const project = path.join("node_modules", name, "default.project.json");
		const holder = findUpwards(home, project);
		return holder !== undefined && words.has(readProject(path.join(holder, project)).name ?? "");
	};
	return Object.keys(readPackageJson(home).dependencies ?? {})
		.filter((name) => name !== "@rbxts/lading" && isNamed(name))
		.map((name) => ({ name, file: prefix, prefix, from: home }));
}

/** The package's own files, with the libraries that they import. */
export function bundleLibraries(own: FileSet, folder: string): Map<string, Buffer> {
	const files = new Map(own);
	/** The folder that each library came from, by its place in the package. */
	const homes = new Map<string, string>();
	const bundle = (imports: readonly Import[], root: string): void => {
		const queue = [...imports];
		for (const imported of queue) {
			const home = findLibrary(imported);
			const placeAt = (at: string) => `${at}node_modules/${imported.name}/`;
			const places = ["", ...foldersAbove(imported.prefix).map((above) => `${above}/`)].map(placeAt);
			const nearest = places.findLast((candidate) => homes.has(candidate));
			if (nearest !== undefined && homes.get(nearest) === home) continue;
			// A library that needs another version than the package has gets that one inside itself.
			const place = nearest === undefined ? placeAt(root) : places.at(-1)!;
			const library = readFileSet(
				home,
				(_, entry) => !NOT_BUNDLED.test(entry.name) && (entry.isDirectory() || BUNDLED.test(entry.name)),
			);
			for (const [inner, bytes] of library) files.set(place + inner, bytes);
			homes.set(place, home);
			queue.push(...findImports(library, place, home), ...findNeighbours(library, place, home));
		}
	};

	const imports = findImports(own, "", folder);
	const isPrivate = ({ name, file }: Pick<Import, "name" | "file">) =>
		name.startsWith(PRIVATE_SCOPE) || SERVER_CODE.test(file) || isSpecFile(file);
	bundle(
		imports.filter((imported) => !isPrivate(imported)),
		"",
	);
	bundle(
		imports.filter(isPrivate).map((imported) => ({ ...imported, prefix: PRIVATE_ROOT })),
		PRIVATE_ROOT,
	);

	for (const [file, text] of scriptsOf(own)) {
		const start = `script${".Parent".repeat(depthOf(file))}.node_modules.Server`;
		const rewritten = text.replace(LIBRARY, (call, first: string, second?: string) => {
			const name = nameOf(first, second);
			const isThere = homes.has(`${PRIVATE_ROOT}node_modules/${name}/`) && isPrivate({ name, file });
			return isThere ? call.replace("script", start) : call;
		});
		files.set(file, Buffer.from(rewritten, "latin1"));
	}
	return files;
}
