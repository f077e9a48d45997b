import { findGameFolder } from "../config/config.js";
import { installGame, type InstallOptions } from "../install/install.js";

export async function install(path: string, options: InstallOptions): Promise<void> {
	await installGame(findGameFolder(path), options);
}
