import { InvalidArgumentError, Option, type Command } from "commander";
import type { RunOptions } from "../commands/run.js";
import type { TestOptions } from "../commands/test.js";
import { fileEndingIn } from "./file-argument.js";
import { gameCommand } from "./program.js";

function numberUpTo(highest: number, { whole }: { whole: boolean }): (text: string) => number {
	return (text) => {
		if ((whole ? /^\d+$/ : /^(\d+\.?\d*|\.\d+)$/).test(text) && Number(text) <= highest) return Number(text);
		throw new InvalidArgumentError(`It must be a ${whole ? "whole " : ""}number from 0 to ${highest}.`);
	};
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
	.option("--report <file>", "also write the outcome as one HTML page", fileEndingIn(".html", ".htm"))
	.action(async (path: string, options: RunOptions) => (await import("../commands/run.js")).run(path, options));

playCommand("test", "run the packages' TestEZ specs", "test --signals immediate").action(
	async (path: string, options: TestOptions) => (await import("../commands/test.js")).test(path, options),
);
