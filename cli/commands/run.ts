import { basename } from "node:path";
import type { GameLine, PlayOptions, RunOutcome } from "../../driver/protocol.js";
import { explainByteOrderMarks } from "../check/explain-marks.js";
import { runJob } from "../engine/run-job.js";
import { EXIT_FAILED } from "../errors.js";
import { buildPlace } from "../game/build-place.js";
import { findGame } from "../game/find-game.js";
import { printGameLine } from "../output/game-line.js";
import { writeOutputFile } from "../output/output-file.js";
import { formatStatusTable } from "../output/status-table.js";
import { colours, count, printJson } from "../output/terminal.js";

export interface RunOptions extends Pick<PlayOptions, "players" | "seed" | "signals"> {
	readonly seconds: number;
	readonly studio?: boolean;
	readonly watch?: boolean;
	readonly json?: boolean;
	/** The HTML file to write. */
	readonly report?: string;
}

/** What makes the run a failure, a sentence each. */
function findFailures({ sides, scriptErrors, unfinished }: RunOutcome): string[] {
	const reports = sides.flatMap((side) => side.reports);
	const unstarted = reports
		.flatMap(({ Packages }) => Packages)
		.filter(({ Status }) => Status === "failed" || Status === "skipped");
	const packages = new Set(unstarted.map(({ Key }) => Key)).size;
	const errors = reports.flatMap(({ Problems }) => Problems).filter(({ Severity }) => Severity === "error").length;
	return [
		unfinished,
		packages > 0 && `${count(packages, "package")} did not start.`,
		errors > 0 && `Lading reported ${count(errors, "error")}.`,
		scriptErrors > 0 && `Scripts threw ${count(scriptErrors, "error")}.`,
	].filter((sentence) => typeof sentence === "string");
}

export async function run(
	path: string,
	{ players, seed, signals, seconds, studio, watch, json, report }: RunOptions,
): Promise<void> {
	const game = findGame(path);
	const play = { place: buildPlace(game), players, seed, signals, studio: studio === true || watch === true };
	const output: GameLine[] = [];
	const onLine = (line: GameLine): void => {
		if (json || line.kind === "error") output.push(line);
		if (!json) printGameLine(line);
	};
	const outcome = watch
		? await (await import("../watch/watch-game.js")).watchGame(game, play, onLine)
		: await runJob("run", { ...play, seconds }, { onLine });

	const failures = findFailures(outcome);
	// Mistakes that were made and mended are what a watch is for.
	if (failures.length > 0 && !watch) process.exitCode = EXIT_FAILED;
	if (json) printJson({ ok: failures.length === 0, ...outcome, output });
	else console.log(`\n${formatStatusTable(outcome)}`);
	if (!json && failures.length > 0) console.log(`\n${colours.red(failures.join(" "))}`);
	if (failures.length > 0 && !watch) await explainByteOrderMarks(game);

	if (report === undefined) return;
	const { renderReport } = await import("../report/page.js");
	const title = basename(game.kind === "place" ? game.file : game.folder);
	const thrown = output.filter(({ kind }) => kind === "error");
	writeOutputFile(report, renderReport({ title, outcome, thrown, failures }));
	console.error(`Wrote ${report}.`);
}
