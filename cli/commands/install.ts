import { findGameFolder } from "../sharing/config/config.js";
import { installGame, type InstallOptions } from "../sharing/install/install.js";
import { installingCommand } from "./shared/program.js";

async function install(path: string, options: InstallOptions): Promise<void> {
	await installGame(findGameFolder(path), options);
}

installingCommand("install", "install the packages that lading.json lists", "install --frozen")
	.argument("[path]", "a folder with a lading.json", ".")
	.option("--frozen", "fail, and write nothing, if the lock does not fit lading.json")
	.action(install);
