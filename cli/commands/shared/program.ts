import { Command, Option } from "commander";
import { exitWhenInterrupted } from "../../support/interrupts.js";
import { VERSION } from "../../support/own-files.js";
import { numberUpTo } from "./arguments.js";

export const program = new Command("lading")
	.description("A package loader for Roblox games.")
	.version(VERSION)
	.exitOverride();

export function command(name: string, description: string, example: string): Command {
	return program.command(name).description(description).addHelpText("after", `\nExample:\n  lading ${example}`);
}

/** A command that gives a game to Rojo and Lune, and so has processes and files to clear away after Ctrl+C. */
export function buildingCommand(name: string, description: string, example: string): Command {
	return command(name, description, example).hook("preAction", exitWhenInterrupted);
}

export function gameCommand(name: string, description: string, example: string): Command {
	const about = "a folder with Packages, a Rojo project or a place";
	return buildingCommand(name, description, example).argument("[path]", about, ".");
}

export function withPlayOptions(playing: Command): Command {
	return playing
		.option("--seed <n>", "decides arrival order and random numbers", numberUpTo(2 ** 32 - 1, { whole: true }), 1)
		.addOption(
			new Option("--signals <mode>", "instead of the place's SignalBehavior").choices([
				"deferred",
				"immediate",
				"ancestry-deferred",
			]),
		)
		.option("--json", "print the outcome as JSON");
}

export function installingCommand(name: string, description: string, example: string): Command {
	return command(name, description, example)
		.option("--offline", "use the store alone")
		.option("--force", "overwrite installed files that were edited by hand");
}
