import { getNodeValue } from "jsonc-parser";
import { closeSync, existsSync, openSync, readdirSync, readFileSync, writeSync } from "node:fs";
import path from "node:path";
import {
	childrenOf,
	isModel,
	MAIN_PROJECT_FILE,
	pathOf,
	PROJECT_FILE,
	SERVER_SERVICES,
	type ProjectNode,
} from "../../project/project-file.js";
import type { WorkFolder } from "../../support/work-folder.js";
import { setProperty } from "../json/edit-json.js";
import { JsonFile } from "../json/json-file.js";
import { SharingError } from "../problem.js";
import { INSTALLED_FOLDER } from "./layout.js";

const MAPPING = { $path: { optional: INSTALLED_FOLDER } };

interface Spot {
	readonly keys: readonly string[];
	readonly node: ProjectNode;
}

export interface Mapping {
	/** The project files that have lading_packages. */
	readonly mapped: readonly string[];
	/** Those that lack it, as they should be. */
	readonly edits: readonly { readonly json: JsonFile; readonly place: string }[];
	/** Set when the game will not load installed packages until its owner acts. */
	readonly advice?: string;
}

function spotsUnder(node: ProjectNode, keys: readonly string[] = []): Spot[] {
	return [{ keys, node }, ...childrenOf(node).flatMap(([key, child]) => spotsUnder(child, [...keys, key]))];
}

function holdsPackages({ node }: Spot, folder: string): boolean {
	const isPackages = (name: string, at?: string) =>
		/^packages$/i.test(name) && (at === undefined || !existsSync(path.join(at, "_Index")));
	if (childrenOf(node).some(([key, child]) => isPackages(key, pathOf(child, folder)))) return true;
	const built = pathOf(node, folder);
	if (built === undefined) return false;
	// A roblox-ts game may not have been compiled yet.
	const source = path.resolve(folder, path.relative(folder, built).replace(/^out(?=$|[\\/])/, "src"));
	return [built, source].some((at) =>
		["Packages", "packages"].some(
			(name) => existsSync(path.join(at, name)) && isPackages(name, path.join(at, name)),
		),
	);
}

function readProject(file: string): JsonFile | SharingError {
	try {
		return JsonFile.read(file);
	} catch (error) {
		if (error instanceof SharingError) return error;
		throw error;
	}
}

function isMapping({ keys, node }: Spot, folder: string): boolean {
	return keys.at(-1) === INSTALLED_FOLDER || pathOf(node, folder) === path.join(folder, INSTALLED_FOLDER);
}

function adviseOn(names: readonly string[], [fault]: readonly SharingError[]): string {
	if (fault) return `The game may not load installed packages, as its project cannot be read.\n  ${fault.message}`;
	return (
		`The game will not load installed packages yet: Lading cannot tell where ${names.join(" or ")} has its Packages folder.\n` +
		`  Add this beside it, in ServerScriptService:\n` +
		`  "${INSTALLED_FOLDER}": { "$path": { "optional": "${INSTALLED_FOLDER}" } }`
	);
}

/** Where the game's Rojo projects stand with lading_packages. A plain folder has none, and needs none. */
export function inspectMapping(folder: string): Mapping {
	const names = readdirSync(folder).filter((name) => PROJECT_FILE.test(name));
	const projects = names.map((name) => readProject(path.join(folder, name)));
	const mapped: string[] = [];
	const edits: Mapping["edits"][number][] = [];
	for (const json of projects.filter((project) => project instanceof JsonFile)) {
		const tree = json.nodeAt(["tree"]);
		if (tree?.type !== "object") continue;
		const spots = spotsUnder(getNodeValue(tree) as ProjectNode);
		const isPlace = !isModel(spots[0].node);
		// Anywhere else, the packages' Server code would replicate. That also rules out Wally's usual Packages folder.
		const homes = spots.filter(
			(spot) => (!isPlace || SERVER_SERVICES.includes(spot.keys[0])) && holdsPackages(spot, folder),
		);
		if (spots.some((spot) => isMapping(spot, folder))) {
			mapped.push(json.file);
		} else if (homes.length === 1) {
			const [{ keys }] = homes;
			edits.push({
				json: setProperty(json, ["tree", ...keys, INSTALLED_FOLDER], MAPPING),
				place: keys.join(".") || "its root",
			});
		}
	}
	const isPlainFolder =
		!names.some((name) => MAIN_PROJECT_FILE.test(name)) && existsSync(path.join(folder, "Packages"));
	if (names.length === 0 || isPlainFolder || mapped.length + edits.length > 0) return { mapped, edits };
	const faults = projects.filter((project) => project instanceof SharingError);
	return { mapped, edits, advice: adviseOn(names, faults) };
}

/** Rojo does not watch for an optional path to appear, but reads its project again after any write to that file. */
function wakeRojo(projectFile: string): void {
	try {
		const handle = openSync(projectFile, "r+");
		writeSync(handle, readFileSync(projectFile), 0, 1, 0);
		closeSync(handle);
	} catch {
		// A read-only project only means that a running `rojo serve` must be started again.
	}
}

/** Returns a line for each file that it changed. `isNew` says that lading_packages has only just appeared. */
export async function applyMapping({ mapped, edits }: Mapping, isNew: boolean, work: WorkFolder): Promise<string[]> {
	if (isNew) mapped.forEach(wakeRojo);
	for (const { json } of edits) await work.replaceFile(json.file, json.toBytes());
	return edits.map(({ json, place }) => `Added ${INSTALLED_FOLDER} to ${path.basename(json.file)}, in ${place}.`);
}
