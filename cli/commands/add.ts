import { Option } from "commander";
import path from "node:path";
import type { DependencyEntry } from "../sharing/config/config-schema.js";
import { findGameFolder, type Config } from "../sharing/config/config.js";
import { installGame, type Change, type InstallOptions } from "../sharing/install/install.js";
import { removeProperty, setProperty } from "../sharing/json/edit-json.js";
import type { JsonFile } from "../sharing/json/json-file.js";
import type { Lock } from "../sharing/lock/lock-file.js";
import { isShareableName, NAME_RULE, slugOf } from "../sharing/names.js";
import { SharingError } from "../sharing/problem.js";
import { normalVersion } from "../sharing/versions.js";
import { slashed } from "../support/slashed.js";
import { installingCommand } from "./shared/program.js";

interface AddOptions extends InstallOptions {
	readonly registry?: string;
	readonly as?: string;
	readonly path?: string;
	readonly exact?: boolean;
}

function parseWanted(wanted: string): { name: string; version?: string } {
	const [name, written, ...rest] = wanted.split("@") as [string, string?];
	const version = written === undefined ? undefined : normalVersion(written);
	if (isShareableName(name) && rest.length === 0 && (written === undefined || written === "latest" || version)) {
		return { name, version };
	}
	const says = `"${wanted}" is not a name, or a name and a version such as Economy@1.2.0.`;
	throw new SharingError("bad-argument", says, `A name is made of ${NAME_RULE}. A range goes in lading.json.`);
}

function checkRegistry({ registries }: Config, given: string | undefined): void {
	const keys = [...registries.keys()];
	if (given === undefined ? keys.length === 1 : registries.has(given)) return;
	const fix = 'Add one: "registries": { "studio": { "url": "https://packages.example.com/" } }';
	if (keys.length === 0) throw new SharingError("bad-argument", "lading.json lists no registry.", fix);
	const says =
		given === undefined ? "lading.json lists several registries." : `lading.json has no registry "${given}".`;
	throw new SharingError("bad-argument", says, `Choose with --registry: ${keys.join(", ")}.`);
}

/** An entry that is already there is set field by field, so that its comments stay. */
function setEntry(json: JsonFile, key: string, entry: DependencyEntry): JsonFile {
	if (!json.nodeAt(["dependencies", key])) return setProperty(json, ["dependencies", key], entry);
	const fields = Object.entries(entry).map(([field, value]) => ({ keys: ["dependencies", key, field], value }));
	let edited = json;
	for (const { keys, value } of fields) if (value !== undefined) edited = setProperty(edited, keys, value);
	for (const { keys, value } of fields) if (value === undefined) edited = removeProperty(edited, keys);
	return edited;
}

function planAdd(wanted: string, options: AddOptions, config: Config, lock: Lock | undefined): Change {
	const { name, version } = parseWanted(wanted);
	const key = options.as ?? config.dependencies.find((other) => slugOf(other.key) === slugOf(name))?.key ?? name;
	const kept = (field: string) => config.json.nodeAt(["dependencies", key, field])?.value as string | undefined;
	const isLocal = options.path !== undefined;
	const registry = isLocal ? undefined : (options.registry ?? kept("registry"));
	if (!isLocal) checkRegistry(config, registry);

	const entryAt = (minVersion: string | undefined): DependencyEntry => ({
		registry,
		name: options.as !== undefined && key !== name ? name : isLocal ? undefined : kept("name"),
		path: options.path && (slashed(path.relative(config.folder, options.path)) || "."),
		minVersion,
		maxVersion: options.exact ? minVersion : undefined,
	});
	const locked = lock?.dependencies.get(key);
	return {
		json: setEntry(config.json, key, entryAt(version)),
		unlocked: locked === undefined ? [] : [locked],
		wishes: new Map(version === undefined ? [] : [[key, version]]),
		finish: (json, { roots }) =>
			version !== undefined || isLocal ? json : setEntry(config.json, key, entryAt(roots.get(key)!.version)),
	};
}

export async function add(wanted: string, options: AddOptions): Promise<void> {
	await installGame(findGameFolder(), options, (config, lock) => planAdd(wanted, options, config, lock));
}

installingCommand("add", "add a package to lading.json, and install it", "add Economy@1.2.0")
	.argument("<name>", "NAME or NAME@VERSION")
	.option("--registry <key>", "which of the registries in lading.json has it")
	.option("--as <key>", "the name to import it by")
	.option("--exact", "allow this version only, and no later one")
	.addOption(new Option("--path <folder>", "take it from a folder, not from a registry").conflicts("registry"))
	.action(add);
