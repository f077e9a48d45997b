import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { UserError } from "../support/errors.js";

/** The three things that a command's PATH may be. All paths are absolute. */
export type GameSource =
	| { readonly kind: "place"; readonly file: string }
	| { readonly kind: "project"; readonly folder: string; readonly file: string }
	| { readonly kind: "folder"; readonly folder: string; readonly packages: string; readonly settings?: string };

const PROJECT_FILE = /\.project\.jsonc?$/i;

function findInFolder(folder: string, shown: string): GameSource {
	const names = readdirSync(folder).sort();
	const projects = names.filter((name) => PROJECT_FILE.test(name));
	const packages = names.find((name) => /^packages$/i.test(name) && statSync(path.join(folder, name)).isDirectory());
	const project =
		projects.find((name) => name.startsWith("default.")) ??
		(packages === undefined && projects.length === 1 ? projects[0] : undefined);
	if (project !== undefined) return { kind: "project", folder, file: path.join(folder, project) };

	if (packages !== undefined) {
		const settings = names.find((name) => /^settings\.(luau?|jsonc?|toml|ya?ml)$/i.test(name));
		return {
			kind: "folder",
			folder,
			packages: path.join(folder, packages),
			settings: settings && path.join(folder, settings),
		};
	}
	if (projects.length > 1) {
		throw new UserError(`${shown} has several Rojo projects. Name one: ${projects.join(", ")}.`);
	}
	throw new UserError(`${shown} has no Packages folder and no Rojo project. Run \`lading init\` to start a game.`);
}

export function findGame(given: string): GameSource {
	const shown = path.resolve(given);
	if (!existsSync(given)) throw new UserError(`${shown} does not exist.`);
	// Rojo's watcher reports real paths.
	const file = realpathSync(given);
	if (statSync(file).isDirectory()) return findInFolder(file, shown);
	if (/\.rbxlx?$/i.test(file)) return { kind: "place", file };
	if (PROJECT_FILE.test(file)) return { kind: "project", folder: path.dirname(file), file };
	throw new UserError(`${shown} is not a folder, a Rojo project file, or a .rbxl or .rbxlx place.`);
}
