import { checkGame } from "../check/check-game.js";
import { printVerdict } from "../check/print-verdict.js";
import { findGame } from "../project/find-game.js";
import { printGameJson } from "../project/print-game-json.js";
import { compileGame } from "../project/typescript.js";
import { EXIT_FAILED } from "../support/errors.js";
import { giveNotices } from "./shared/notices.js";
import { gameCommand } from "./shared/program.js";

interface CheckOptions {
	readonly json?: boolean;
}

async function check(path: string, { json }: CheckOptions): Promise<void> {
	const game = findGame(path);
	giveNotices(game);
	compileGame(game);
	const checked = await checkGame(game);
	if (!json) printVerdict(checked, { withPlan: true });
	if (checked.obstacle) throw checked.obstacle;
	if (!checked.verdict.ok) process.exitCode = EXIT_FAILED;
	if (json) printGameJson(checked.verdict, checked.links);
	else if (game.kind === "place") {
		console.log("A place has no source files, so only its plan and its syntax were checked.");
	}
}

gameCommand("check", "find mistakes without running any Initializer", "check my-game --json")
	.option("--json", "print the verdict as JSON")
	.action(check);
