import { basename } from "node:path";
import type { GameLine, PlaytestOptions, RunOutcome, CompileError } from "../../headless-jobs/protocol.js";
import { checkHooks } from "../check/check-game.js";
import type { LocatedProblem } from "../check/locate-problem.js";
import { printProblems } from "../check/print-verdict.js";
import { locateSyntaxError, withoutDisabled } from "../check/syntax-errors.js";
import { printRemarks } from "../play/remarks.js";
import { printUntriedMigrations } from "../play/saved-gaps.js";
import { formatStatusTable, packagesOf } from "../play/status-table.js";
import { describeThrottling } from "../play/throttling.js";
import { buildPlace, startBuildingPlace } from "../project/build-place.js";
import { FileLinks } from "../project/file-links.js";
import { findGame } from "../project/find-game.js";
import { isUncaught, printGameLine } from "../project/game-line.js";
import { printGameJson } from "../project/print-game-json.js";
import { runJob } from "../project/run-job.js";
import { compileGame, languageOf } from "../project/typescript.js";
import { EXIT_FAILED } from "../support/errors.js";
import { writeOutputFile } from "../support/output-file.js";
import { isUnstarted } from "../support/status.js";
import { colours, count } from "../support/terminal.js";
import { fileEndingIn, numberUpTo } from "./shared/arguments.js";
import { giveNotices } from "./shared/notices.js";
import { gameCommand, withPlayOptions } from "./shared/program.js";

interface RunOptions extends Pick<PlaytestOptions, "players" | "seed" | "signals"> {
	readonly seconds: number;
	readonly studio?: boolean;
	readonly watch?: boolean;
	readonly json?: boolean;
	/** The HTML file to write. */
	readonly report?: string;
}

/** Written as a run begins, so that one which never ends does not leave an earlier run's page. */
const UNFINISHED_REPORT = `<!doctype html>
<title>Lading report</title>
<p>The run has not finished, or it stopped before it had any result. Its output says which.</p>
`;

/** What makes the run a failure, a sentence each. */
function findFailures(
	{ sides, scriptErrors, unfinished, waits }: RunOutcome,
	syntaxErrors: readonly CompileError[],
	problems: readonly LocatedProblem[],
): string[] {
	const reports = sides.flatMap((side) => side.reports);
	const unstarted = sides.flatMap(packagesOf).filter(isUnstarted);
	const packages = new Set(unstarted.map(({ Key }) => Key)).size;
	const reported = [...reports.flatMap(({ Problems }) => Problems), ...problems];
	const errors = reported.filter(({ Severity }) => Severity === "error").length;
	return [
		unfinished,
		packages > 0 && `${count(packages, "package")} did not start.`,
		errors > 0 && `Lading reported ${count(errors, "error")}.`,
		scriptErrors > 0 && `Scripts threw ${count(scriptErrors, "error")}.`,
		syntaxErrors.length > 0 && `${count(syntaxErrors.length, "script")} did not compile.`,
		waits.length > 0 && `${count(waits.length, "wait")} never ended.`,
	].filter((sentence) => typeof sentence === "string");
}

async function run(
	path: string,
	{ players, seed, signals, seconds, studio, watch, json, report }: RunOptions,
): Promise<void> {
	if (report !== undefined) writeOutputFile(report, UNFINISHED_REPORT);
	const game = findGame(path);
	giveNotices(game);
	const play = { players, seed, signals, studio: studio === true || watch === true };
	const output: GameLine[] = [];
	const links = new FileLinks(game);
	const onLine = (line: GameLine): void => {
		if (json || isUncaught(line)) output.push(line);
		if (!json) printGameLine(line, links);
	};
	let syntaxErrors: readonly CompileError[] = [];
	const onSyntaxErrors = (errors: readonly CompileError[]) => (syntaxErrors = withoutDisabled(errors));
	let outcome: RunOutcome;
	if (watch) {
		const { watchGame } = await import("../play/watch/watch-game.js");
		outcome = await watchGame(game, { ...play, place: buildPlace(game) }, onLine, () => links.forget());
	} else {
		compileGame(game);
		const building = startBuildingPlace(game);
		const request = building.then((place) => ({ ...play, place, seconds }));
		// Rojo lists the files while the game plays.
		const listing = building.then(() => links.prefetch());
		[outcome] = await Promise.all([runJob("run", request, { onLine, onSyntaxErrors }), listing]);
	}

	const tree = links.sourceTree();
	const problems = tree ? checkHooks(outcome, tree) : [];
	const inSource = [...syntaxErrors.map((error) => locateSyntaxError(error, tree)), ...problems];
	const failures = findFailures(outcome, syntaxErrors, problems);
	// Mistakes that were made and corrected are what a watch is for.
	if (failures.length > 0 && !watch) process.exitCode = EXIT_FAILED;
	if (json) printGameJson({ ok: failures.length === 0, ...outcome, syntaxErrors, problems, output }, links);
	else {
		console.log(`\n${formatStatusTable(outcome)}`);
		printProblems(inSource, links);
		if (outcome.throttled > 0) console.log(`\n${describeThrottling(outcome.throttled)}`);
		printUntriedMigrations(outcome.untriedMigrations, languageOf(game));
		if (failures.length > 0) printRemarks(outcome.remarks);
		if (failures.length > 0) console.log(`\n${colours.red(failures.join(" "))}`);
	}

	if (report === undefined) return;
	const { renderReport } = await import("../play/report/page.js");
	const title = basename(game.kind === "place" ? game.file : game.folder);
	writeOutputFile(
		report,
		renderReport({ title, outcome, thrown: output.filter(isUncaught), inSource, failures, links }),
	);
	console.error(`Wrote ${report}.`);
}

withPlayOptions(gameCommand("run", "boot a server and clients without Studio", "run --players 2 --seconds 5"))
	.option("--players <n>", "how many players join", numberUpTo(200, { whole: true }), 1)
	.option("--seconds <s>", "game time to play once every side has booted", numberUpTo(86_400, { whole: false }), 1)
	.option("--studio", "act as a playtest, not a live server")
	.option("--watch", "play under Rojo's live-sync, with hot reload, until interrupted")
	.option("--report <file>", "also write the outcome as one HTML page", fileEndingIn(".html", ".htm"))
	.action(run);
