import { Command } from "commander";
import { VERSION } from "../own-files.js";

// The files beside this one declare the commands. Each imports a command's code only when it runs, so that none pays
// for another's libraries.

export const program = new Command("lading")
	.description("A package loader for Roblox games.")
	.version(VERSION)
	.exitOverride();

export function command(name: string, description: string, example: string): Command {
	return program.command(name).description(description).addHelpText("after", `\nExample:\n  lading ${example}`);
}

export function gameCommand(name: string, description: string, example: string): Command {
	return command(name, description, example).argument(
		"[path]",
		"a folder with Packages, a Rojo project or a place",
		".",
	);
}
