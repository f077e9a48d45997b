import { availableParallelism } from "node:os";
import type { CompileError, Explored, Found, Language, SeedOptions, SpecResult } from "../../headless-jobs/protocol.js";
import { printProblems } from "../check/print-verdict.js";
import { locateSyntaxError, withoutDisabled } from "../check/syntax-errors.js";
import { describeExplored, mergeExplored, printExplored } from "../play/specs/explored.js";
import { failureOutsideSpecs, failureToCompile, renderJUnit, reportingFailure } from "../play/specs/junit.js";
import { printResult } from "../play/specs/print-results.js";
import { quoteArgument } from "../play/specs/repeat-command.js";
import { beginTrace, withoutRecording, writeTrace } from "../play/trace/write-trace.js";
import { INTERRUPTS } from "../play/watch/end-process.js";
import { buildPlace } from "../project/build-place.js";
import { FileLinks } from "../project/file-links.js";
import { findGame } from "../project/find-game.js";
import { printGameJson } from "../project/print-game-json.js";
import { runJob } from "../project/run-job.js";
import { isTypeScriptGame } from "../project/typescript.js";
import { EXIT_FAILED } from "../support/errors.js";
import { writeOutputFile } from "../support/output-file.js";
import { count, showStatus } from "../support/terminal.js";
import { fileEndingIn, numberUpTo } from "./shared/arguments.js";
import { giveNotices } from "./shared/notices.js";
import { gameCommand, withPlayOptions } from "./shared/program.js";

const DEFAULT_MINUTES = 1;
const MAX_MINUTES = 7 * 24 * 60;

interface Flags extends SeedOptions {
	readonly minutes?: number;
	readonly json?: boolean;
	readonly junit?: string;
	readonly trace?: string;
}

interface Outcome {
	readonly failures: readonly SpecResult[];
	readonly explored: Explored;
	readonly syntaxErrors: readonly CompileError[];
}

/** Several processes may meet one fault. The report that is fully shrunk, and then the shortest, is the best. */
function isBetter({ replay }: SpecResult, { replay: other }: SpecResult): boolean {
	const states = ["shrunk", "shrinking", "unrepeatable"];
	const lead = states.indexOf(other!.state) - states.indexOf(replay!.state);
	return lead === 0 ? replay!.lines.luau.length < other!.lines.luau.length : lead > 0;
}

/** Has each core explore its share of the seeds, until they or the time run out, or Ctrl+C is pressed. */
async function exploreOnEveryCore(place: string, { seed, signals, seeds, minutes, trace }: Flags): Promise<Outcome> {
	const workers = Math.min(availableParallelism(), seeds ?? Infinity);
	const seconds = minutes === undefined && seeds !== undefined ? undefined : 60 * (minutes ?? DEFAULT_MINUTES);
	const failures = new Map<string, SpecResult>();
	const shares: Explored[] = [];
	let syntaxErrors: readonly CompileError[] = [];

	const showProgress = () =>
		showStatus(`${describeExplored(mergeExplored(shares.flat()))}, ${count(failures.size, "failure")}`);
	const onFound = ({ kind, result }: Found): void => {
		const known = failures.get(kind);
		if (!known || isBetter(result, known)) failures.set(kind, result);
		showProgress();
	};
	const stopper = new AbortController();
	let isInterrupted = false;
	const interrupt = (): void => {
		isInterrupted = true;
		stopper.abort();
	};
	// A CI job that runs out of time gets SIGTERM, and what was found must not be lost to that.
	for (const name of INTERRUPTS) process.once(name, interrupt);
	const jobs = Array.from({ length: workers }, (_, worker) =>
		runJob(
			"explore",
			{ place, seed, signals, seeds, seconds, worker, workers, isTraced: trace !== undefined },
			{
				signal: stopper.signal,
				onFound,
				onSyntaxErrors: (errors) => (syntaxErrors = withoutDisabled(errors)),
				onExplored: (share) => {
					shares[worker] = share;
					showProgress();
				},
			},
		),
	);
	try {
		await Promise.all(jobs);
	} catch (error) {
		stopper.abort();
		if (!isInterrupted) throw error;
	} finally {
		for (const name of INTERRUPTS) process.off(name, interrupt);
		showStatus("");
	}
	const sorted = [...failures].sort(([left], [right]) => (left < right ? -1 : 1)).map(([, result]) => result);
	return { failures: sorted, explored: mergeExplored(shares.flat()), syntaxErrors };
}

/** Returns whether all is well. */
async function exploreGame(path: string, flags: Flags): Promise<boolean> {
	beginTrace(flags.trace);
	const game = findGame(path);
	giveNotices(game);
	const links = new FileLinks(game);
	const language: Language = game.kind !== "place" && isTypeScriptGame(game.folder) ? "typescript" : "luau";
	const { failures, explored, syntaxErrors } = await exploreOnEveryCore(buildPlace(game), flags);

	const results = failures.map((failure, index): SpecResult => {
		const [{ seed, signals }] = failure.failedIn!;
		const words = [...(path === "." ? [] : [quoteArgument(path)]), "--seeds 1 --seed", seed, "--signals", signals];
		return {
			...failure,
			name: `explore > failure ${index + 1}`,
			language,
			repeat: `lading explore ${words.join(" ")}`,
		};
	});
	const noneRan =
		explored.runs === 0 ? [failureOutsideSpecs("a run ends", "It was stopped before any run had ended.")] : [];
	const judged = [...results, ...syntaxErrors.map(failureToCompile), ...noneRan];
	const ok = judged.length === 0;
	const pass: SpecResult = { side: "play", name: "explore > finds no failure", status: "passed", errors: [] };
	if (flags.junit !== undefined) writeOutputFile(flags.junit, renderJUnit(ok ? [pass] : judged, links));
	const traced = flags.trace === undefined ? undefined : writeTrace(flags.trace, judged, links);
	if (flags.json) {
		printGameJson(
			{ ok, failed: results.length, results: results.map(withoutRecording), explored, syntaxErrors },
			links,
		);
	} else {
		printProblems(
			syntaxErrors.map((error) => locateSyntaxError(error, links.sourceTree())),
			links,
		);
		for (const result of [...results, ...noneRan]) printResult(result, links);
		printExplored(explored);
		console.log(`\n${count(judged.length, "failure")}`);
		if (traced) console.log(traced);
	}
	return ok;
}

withPlayOptions(gameCommand("explore", "let the game play itself, to find what breaks it", "explore --minutes 10"))
	.option(
		"--minutes <n>",
		`how long to explore (default: ${DEFAULT_MINUTES}, or no limit with --seeds)`,
		numberUpTo(MAX_MINUTES, { whole: false }),
	)
	.option("--seeds <n>", "stop after this many seeds", numberUpTo(1e9, { whole: true, lowest: 1 }))
	.option("--junit <file>", "also write the results as JUnit XML", fileEndingIn(".xml"))
	.option("--trace <file>", "write a page with each step of each failure", fileEndingIn(".html"))
	.action((path: string, flags: Flags) =>
		reportingFailure(flags.junit, async () => {
			if (!(await exploreGame(path, flags))) process.exitCode = EXIT_FAILED;
		}),
	);
