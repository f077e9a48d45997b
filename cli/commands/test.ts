import { isDeepStrictEqual } from "node:util";
import type { Found, GameLine, SpecResult, CompileError, TestOptions } from "../../headless-jobs/protocol.js";
import { printProblems } from "../check/print-verdict.js";
import { locateSyntaxError, withoutDisabled } from "../check/syntax-errors.js";
import { findCoverageFolder, isPathToTest } from "../play/coverage/coverage-folder.js";
import { Coverage } from "../play/coverage/coverage.js";
import { printCoverage } from "../play/coverage/report-coverage.js";
import { buildOtherPlace } from "../play/specs/build-other-place.js";
import { chooseSpecs, findSpecModules, type Choice } from "../play/specs/choose-specs.js";
import { failureOutsideSpecs, failureToCompile, renderJUnit, reportingFailure } from "../play/specs/junit.js";
import { countResults, printResult, printResults } from "../play/specs/print-results.js";
import { repeatCommand } from "../play/specs/repeat-command.js";
import { exitWhenInterrupted, testInStudio } from "../play/studio/test-in-studio.js";
import { beginTrace, withoutRecording, writeTrace } from "../play/trace/write-trace.js";
import { onEachChange } from "../play/watch/on-each-change.js";
import { buildPlaceAndTree, buildSpecRunner } from "../project/build-place.js";
import { FileLinks } from "../project/file-links.js";
import { printGameLine } from "../project/game-line.js";
import { printGameJson } from "../project/print-game-json.js";
import { runJob } from "../project/run-job.js";
import { EXIT_FAILED } from "../support/errors.js";
import { writeOutputFile } from "../support/output-file.js";
import { colours, count, showStatus } from "../support/terminal.js";
import { fileEndingIn, numberUpTo } from "./shared/arguments.js";
import { engineOption, fitFlagsToStudio, type Engine } from "./shared/engine-flag.js";
import { giveNotices } from "./shared/notices.js";
import { command, withPlayOptions } from "./shared/program.js";

const DEFAULT_TIMEOUT = 3600;

interface Flags extends TestOptions {
	readonly coverage?: string | true;
	readonly engine: Engine;
	readonly json?: boolean;
	readonly junit?: string;
	readonly trace?: string;
	readonly watch?: boolean;
}

function findOtherFailures(results: readonly SpecResult[], uncompiled: readonly CompileError[]): SpecResult[] {
	const failures = uncompiled.map(failureToCompile);
	const noneRan = results.every(({ status }) => status === "skipped");
	return noneRan ? [...failures, failureOutsideSpecs("a spec runs", "No spec ran.")] : failures;
}

/** Returns whether all is well. */
async function runSpecs({ game, gamePath, files }: Choice, flags: Flags): Promise<boolean> {
	const { seed, signals, timeout, grep, seeds, verbose, json, junit, trace } = flags;
	const coverage = flags.coverage === undefined ? undefined : new Coverage(findCoverageFolder(flags.coverage, game));
	const { place, tree } = buildPlaceAndTree(game);
	const links = new FileLinks(game, tree);
	const only = files.length > 0 ? findSpecModules(files, links.sourceTree()) : undefined;

	const output: GameLine[] = [];
	let syntaxErrors: readonly CompileError[] = [];
	const onLine = (line: GameLine): void => {
		showStatus("");
		if (json) output.push(line);
		else printGameLine(line, links);
	};
	// Once for each place that the specs play, and places share scripts.
	const onSyntaxErrors = (errors: readonly CompileError[]): void => {
		const isNew = (error: CompileError) => !syntaxErrors.some((known) => isDeepStrictEqual(known, error));
		syntaxErrors = [...syntaxErrors, ...withoutDisabled(errors).filter(isNew)];
	};
	const onProject = (project: string) => buildOtherPlace(game, project, links, coverage);
	const settings = [gamePath ?? [], timeout === DEFAULT_TIMEOUT ? [] : ["--timeout", String(timeout)]].flat();
	const withRepeat = (result: SpecResult): SpecResult => ({
		...result,
		repeat: repeatCommand(result, links, settings),
		otherFailures: result.otherFailures?.map(withRepeat),
	});
	// Exploring can take hours, so what it has found must not be lost to Ctrl+C.
	const found = new Map<string, SpecResult>();
	const printFound = (): void => {
		showStatus("");
		const results = [...found.values()].map(withRepeat);
		if (junit !== undefined) writeOutputFile(junit, renderJUnit(results, links));
		const traced = trace === undefined ? undefined : writeTrace(trace, results, links);
		if (json) printGameJson({ ok: false, ...countResults(results), results: results.map(withoutRecording) }, links);
		else for (const result of results) printResult(result, links);
		if (traced && !json) console.log(traced);
		process.exit(EXIT_FAILED);
	};
	const onFound = ({ kind, result }: Found): void => {
		if (found.size === 0) process.prependOnceListener("SIGINT", printFound);
		found.set(kind, result);
		showStatus(`Shrinking a failure: ${count(result.replay!.lines.luau.length, "line")}`);
	};
	const handlers = { onLine, onProgress: showStatus, onSyntaxErrors, onProject, onFound };
	const request = { place, only, seed, signals, timeout, grep, seeds, verbose, isTraced: trace !== undefined };
	const running =
		flags.engine === "studio"
			? testInStudio(request, handlers)
			: runJob(
					"test",
					{ ...request, runner: buildSpecRunner(), counted: coverage?.addPlace(game, place, tree) },
					handlers,
				);
	const { counts, ...ran } = await running.finally(() => {
		process.off("SIGINT", printFound);
		showStatus("");
	});

	const results = ran.results.map(withRepeat);
	const outcome = { ...ran, results };
	const totals = countResults(outcome.results);
	// A spec that does not compile has failed already, unless others were chosen over it.
	const uncompiled = syntaxErrors.filter(({ path }) => !path.endsWith(".spec"));
	const judged = [...results, ...findOtherFailures(results, uncompiled)];
	const ok = judged.every(({ status }) => status !== "failed");
	if (junit !== undefined) writeOutputFile(junit, renderJUnit(judged, links));
	const traced = trace === undefined ? undefined : writeTrace(trace, judged, links);
	const covered = await coverage?.write(counts!);
	// Without real times, so that one seed always gives the same JSON.
	const timeless = results.map((result) => ({ ...withoutRecording(result), seconds: undefined }));
	if (json)
		printGameJson({ ok, ...totals, ...outcome, results: timeless, syntaxErrors, output, coverage: covered }, links);
	else {
		printProblems(
			syntaxErrors.map((error) => locateSyntaxError(error, links.sourceTree())),
			links,
		);
		printResults(outcome, links, flags);
		if (uncompiled.length > 0) console.log(colours.red(`${count(uncompiled.length, "script")} did not compile.`));
		if (traced) console.log(traced);
		if (covered) printCoverage(covered);
	}
	return ok;
}

async function test(paths: string[], flags: Flags): Promise<void> {
	// In `--coverage Shop.spec.luau`, the flag has taken what was meant as an argument.
	if (typeof flags.coverage === "string" && isPathToTest(flags.coverage)) {
		return test([...paths, flags.coverage], { ...flags, coverage: true });
	}
	await reportingFailure(flags.junit, async () => {
		beginTrace(flags.trace);
		const choice = chooseSpecs(paths);
		giveNotices(choice.game);
		const runAgain = () =>
			reportingFailure(flags.junit, () => {
				beginTrace(flags.trace);
				return runSpecs(chooseSpecs(paths), flags);
			});
		if (flags.watch) await onEachChange(choice.game, runAgain);
		else if (!(await runSpecs(choice, flags))) process.exitCode = EXIT_FAILED;
	});
}

withPlayOptions(command("test", "run the specs and the play specs", `test --grep "keeps a hat" --seeds 50`))
	.argument("[paths...]", "the game, if not the one here, and the spec files or folders to run, if not all")
	.option("--grep <text>", "run only the specs with this in their name")
	.option("--seeds <n>", "run each play spec under this many seeds", numberUpTo(10_000, { whole: true, lowest: 1 }))
	.option("--verbose", "print what the games of play specs print")
	.option(
		"--timeout <s>",
		"game time that one spec may take",
		numberUpTo(86_400, { whole: true, lowest: 1 }),
		DEFAULT_TIMEOUT,
	)
	.option("--junit <file>", "also write the results as JUnit XML", fileEndingIn(".xml"))
	.option(
		"--trace <file>",
		"write a page with each step of the play specs that fail, or that --grep chooses",
		fileEndingIn(".html"),
	)
	.option("--coverage [dir]", "count the lines that run, and write lcov.info there (default: coverage)")
	.option("--watch", "run again after each change, until interrupted")
	.addOption(engineOption)
	.hook("preAction", (self) => {
		if (self.opts<Flags>().engine !== "studio") return;
		fitFlagsToStudio(self);
		exitWhenInterrupted();
	})
	.action(test);
