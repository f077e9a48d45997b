import { checkGame } from "../check/check-game.js";
import { formatVerdict } from "../check/format-verdict.js";
import { findGame } from "../project/find-game.js";
import { EXIT_FAILED } from "../support/errors.js";
import { printGameLine } from "../support/game-line.js";
import { printJson } from "../support/terminal.js";
import { gameCommand } from "./shared/program.js";

interface CheckOptions {
	readonly json?: boolean;
}

async function check(path: string, { json }: CheckOptions): Promise<void> {
	const game = findGame(path);
	const verdict = await checkGame(game);
	if (!verdict.ok) process.exitCode = EXIT_FAILED;
	if (json) return printJson(verdict);

	// The engine prints an error in Metadata too, and the problem that follows says it better.
	const isRepeated = (text: string) => verdict.problems.some(({ Message }) => Message.includes(text));
	verdict.output.filter(({ kind, text }) => kind !== "error" || !isRepeated(text)).forEach(printGameLine);
	console.log(formatVerdict(verdict));
	if (game.kind === "place") console.log("A place has no source files, so only its plan was checked.");
}

gameCommand("check", "find mistakes without running any Initializer", "check my-game --json")
	.option("--json", "print the verdict as JSON")
	.action(check);
