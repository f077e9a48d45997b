import { Option, type Command } from "commander";
import type { AddOptions } from "../commands/add.js";
import type { PublishOptions } from "../commands/publish.js";
import type { InstallOptions } from "../install/install.js";
import { command } from "./program.js";

function installingCommand(name: string, description: string, example: string): Command {
	return command(name, description, example)
		.option("--offline", "use the store alone")
		.option("--force", "overwrite installed files that were edited by hand");
}

installingCommand("install", "install the packages that lading.json lists", "install --frozen")
	.argument("[path]", "a folder with a lading.json", ".")
	.option("--frozen", "fail, and write nothing, if the lock does not fit lading.json")
	.action(async (path: string, options: InstallOptions) =>
		(await import("../commands/install.js")).install(path, options),
	);

installingCommand("add", "add a package to lading.json, and install it", "add Economy@1.2.0")
	.argument("<name>", "NAME or NAME@VERSION")
	.option("--registry <key>", "which of the registries in lading.json has it")
	.option("--as <key>", "the name to import it by")
	.option("--exact", "allow this version only, and no later one")
	.addOption(new Option("--path <folder>", "take it from a folder, not from a registry").conflicts("registry"))
	.action(async (name: string, options: AddOptions) => (await import("../commands/add.js")).add(name, options));

installingCommand("remove", "take packages out of lading.json and the game", "remove Economy")
	.argument("<name...>", "keys of lading.json")
	.action(async (names: string[], options: InstallOptions) =>
		(await import("../commands/remove.js")).remove(names, options),
	);

installingCommand("update", "move the lock to the highest versions that fit", "update Economy")
	.argument("[name...]", "the packages to update; all of them if left out")
	.action(async (names: string[], options: InstallOptions) =>
		(await import("../commands/update.js")).update(names, options),
	);

command("publish", "publish a package to a registry", "publish Packages/Shop --dry-run")
	.argument("<dir>", "the package's folder")
	.option("--registry <url>", "a URL, or a key of the registries in lading.json")
	.option("--scope <scope>", "an npm scope, for hosts that demand one")
	.option("--dry-run", "list the files, and send nothing")
	.action(async (dir: string, options: PublishOptions) =>
		(await import("../commands/publish.js")).publish(dir, options),
	);
