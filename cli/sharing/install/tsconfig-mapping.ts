// The two entries of tsconfig.json by which a TypeScript game sees the types of its installed packages.
import { getNodeValue } from "jsonc-parser";
import { existsSync } from "node:fs";
import path from "node:path";
import { isTypeScriptGame } from "../../project/typescript.js";
import { slashed } from "../../support/slashed.js";
import { setProperty } from "../json/edit-json.js";
import { JsonFile } from "../json/json-file.js";
import { SharingError } from "../problem.js";
import { GROUP, INSTALLED_FOLDER, TYPES_FILE, TYPES_PATTERN } from "./layout.js";

const IMPORT_PATTERN = `${INSTALLED_FOLDER}/*`;
const PATHS = ["compilerOptions", "paths"];

export interface TypeMapping {
	/** tsconfig.json as it should be, if it is not. */
	readonly edited?: JsonFile;
	/** Set when the game will lack types until its owner acts. */
	readonly advice?: string;
}

interface Setting {
	readonly value: unknown;
	/** The file that has it. Paths in it start from that file's folder. */
	readonly file: string;
}

/** From a config, or else from those that it extends by their paths. */
function findSetting(json: JsonFile, keys: string[], seen: readonly string[] = []): Setting | undefined {
	const node = json.nodeAt(keys);
	if (node) return { value: getNodeValue(node), file: json.file };
	const bases = json.nodeAt(["extends"]);
	return [bases ? (getNodeValue(bases) as unknown) : []]
		.flat()
		.map((base) => path.resolve(json.file, "..", String(base).replace(/(\.json)?$/, ".json")))
		.filter((file) => existsSync(file) && !seen.includes(file))
		.map((file) => findSetting(JsonFile.read(file), keys, [...seen, json.file]))
		.findLast(Boolean);
}

function planEdits(original: JsonFile, folder: string): TypeMapping {
	let json = original;
	const byHand: string[] = [];
	const isInherited = (setting?: Setting) => setting !== undefined && setting.file !== json.file;
	const mentions = (setting?: Setting) => JSON.stringify(setting?.value ?? "").includes(INSTALLED_FOLDER);
	const from = (start: string, file: string) =>
		slashed(path.relative(start, path.join(folder, file))).replace(/^(?!\.\.\/)/, "./");

	// With neither `include` nor `files`, TypeScript reads the whole folder.
	const include = findSetting(json, ["include"]);
	if (!mentions(include) && (include ?? findSetting(json, ["files"]))) {
		if (!isInherited(include)) json = setProperty(json, ["include"], [include?.value ?? [], TYPES_PATTERN].flat());
		else byHand.push(`"${from(path.dirname(include!.file), TYPES_PATTERN)}" to "include" in ${include!.file}`);
	}

	const paths = findSetting(json, PATHS);
	if (!mentions(paths)) {
		const baseUrl = findSetting(json, ["compilerOptions", "baseUrl"]);
		const start = path.resolve((baseUrl ?? paths ?? json).file, "..", String(baseUrl?.value ?? "."));
		const target = from(start, `${INSTALLED_FOLDER}/${GROUP}/*`);
		if (!isInherited(paths)) json = setProperty(json, [...PATHS, IMPORT_PATTERN], [target]);
		else byHand.push(`"${IMPORT_PATTERN}": ["${target}"] to "paths" in ${paths!.file}`);
	}
	return {
		edited: json === original ? undefined : json,
		advice: byHand.length > 0 ? `For the types of installed packages, add:\n  ${byHand.join("\n  ")}` : undefined,
	};
}

/** A Luau game needs nothing, nor does a game none of whose installed packages has types. */
export function inspectTypeMapping(folder: string): TypeMapping {
	if (!existsSync(path.join(folder, INSTALLED_FOLDER, TYPES_FILE)) || !isTypeScriptGame(folder)) return {};
	try {
		return planEdits(JsonFile.read(path.join(folder, "tsconfig.json")), folder);
	} catch (error) {
		if (!(error instanceof SharingError)) throw error;
		return {
			advice: `Installed packages may lack their types, as tsconfig.json cannot be read.\n  ${error.message}`,
		};
	}
}
