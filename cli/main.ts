import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import type { RunOptions } from "./commands/run.js";
import type { TestOptions } from "./commands/test.js";
import { EXIT_FAILED, EXIT_USAGE, UserError } from "./errors.js";
import { VERSION } from "./own-files.js";

// Each command's code is imported only when it runs, so that none pays for another's libraries.

function numberUpTo(highest: number, { whole }: { whole: boolean }): (text: string) => number {
	return (text) => {
		if ((whole ? /^\d+$/ : /^(\d+\.?\d*|\.\d+)$/).test(text) && Number(text) <= highest) return Number(text);
		throw new InvalidArgumentError(`It must be a ${whole ? "whole " : ""}number from 0 to ${highest}.`);
	};
}

const program = new Command("lading").description("A package loader for Roblox games.").version(VERSION).exitOverride();

function command(name: string, description: string, example: string): Command {
	return program.command(name).description(description).addHelpText("after", `\nExample:\n  lading ${example}`);
}

function gameCommand(name: string, description: string, example: string): Command {
	return command(name, description, example).argument(
		"[path]",
		"a folder with Packages, a Rojo project or a place",
		".",
	);
}

function playCommand(name: string, description: string, example: string): Command {
	return gameCommand(name, description, example)
		.option("--seed <n>", "decides arrival order and random numbers", numberUpTo(2 ** 32 - 1, { whole: true }), 1)
		.addOption(
			new Option("--signals <mode>", "the place's SignalBehavior")
				.choices(["deferred", "immediate"])
				.default("deferred"),
		)
		.option("--json", "print the outcome as JSON");
}

playCommand("run", "boot a server and clients without Studio", "run --players 2 --seconds 5")
	.option("--players <n>", "how many players join", numberUpTo(200, { whole: true }), 1)
	.option("--seconds <s>", "game time to play once every side has booted", numberUpTo(86_400, { whole: false }), 1)
	.option("--studio", "act as a playtest, not a live server")
	.option("--watch", "play under Rojo's live-sync, with hot reload, until interrupted")
	.action(async (path: string, options: RunOptions) => (await import("./commands/run.js")).run(path, options));

playCommand("test", "run the packages' TestEZ specs", "test --signals immediate").action(
	async (path: string, options: TestOptions) => (await import("./commands/test.js")).test(path, options),
);

// As when piped to `head`.
process.stdout.on("error", () => process.exit());

try {
	await program.parseAsync();
} catch (error) {
	if (error instanceof CommanderError) {
		process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
	} else {
		console.error(error instanceof Error ? error.message : error);
		if (process.env.LADING_DEBUG) console.error(error);
		process.exitCode = error instanceof UserError ? error.exitCode : EXIT_FAILED;
	}
}
