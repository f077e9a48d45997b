import { findGameFolder, type Config } from "../sharing/config/config.js";
import { installGame, type InstallOptions } from "../sharing/install/install.js";
import { removeProperty } from "../sharing/json/edit-json.js";
import { slugOf } from "../sharing/names.js";
import { SharingError, shortList } from "../sharing/problem.js";
import { suggest } from "../sharing/suggest.js";
import { installingCommand } from "./shared/program.js";

function findKey(name: string, { dependencies }: Config): string {
	const keys = dependencies.map(({ key }) => key);
	const found = keys.includes(name) ? name : keys.find((key) => slugOf(key) === slugOf(name));
	if (found !== undefined) return found;
	const says = `lading.json has no dependency "${name}".${suggest(name, keys)}`;
	throw new SharingError("bad-argument", says, `Its dependencies are: ${shortList(keys) || "none"}.`);
}

export async function remove(names: readonly string[], options: InstallOptions): Promise<void> {
	await installGame(findGameFolder(), options, (config) => ({
		json: names.reduce((json, name) => removeProperty(json, ["dependencies", findKey(name, config)]), config.json),
	}));
}

installingCommand("remove", "take packages out of lading.json and the game", "remove Economy")
	.argument("<name...>", "keys of lading.json")
	.action(remove);
