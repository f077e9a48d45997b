import type { GameLine } from "../../headless-jobs/protocol.js";
import type { PlanReport } from "../../src/report.js";
import { EXIT_FAILED, UserError } from "../support/errors.js";
import { scratchPath } from "../support/scratch.js";
import { printable } from "../support/terminal.js";
import type { GameSource } from "./find-game.js";
import { projectFileOf } from "./project-file.js";
import { runJob } from "./run-job.js";
import { startRojo } from "./tools/rojo.js";

export interface GamePlan {
	/** One for each `Create` that the game would call. */
	readonly reports: readonly PlanReport[];
	/** What Metadata, Settings and the bootstrap printed. */
	readonly output: readonly GameLine[];
}

/** Asks the real planner about a game, as it was last compiled. */
export async function planGame(game: GameSource): Promise<GamePlan> {
	const place = game.kind === "place" ? game.file : scratchPath("plan.rbxl");
	const built = game.kind === "place" ? undefined : startRojo(["build", projectFileOf(game), "--output", place]);
	const request = Promise.resolve(built).then(() => ({ place }));
	const output: GameLine[] = [];
	try {
		const reports = await runJob("plan", request, { onLine: (line) => output.push(line) });
		const problems = new Set(reports.flatMap(({ Problems }) => Problems).map(({ Message }) => Message));
		return { reports, output: output.filter(({ text }) => !problems.has(text)) };
	} catch (error) {
		// A bootstrap that threw never got to call Create, and its error is the real cause.
		const thrown = output.find(({ kind }) => kind === "error");
		throw thrown ? new UserError(`The game's bootstrap threw: ${printable(thrown.text)}`, EXIT_FAILED) : error;
	}
}
