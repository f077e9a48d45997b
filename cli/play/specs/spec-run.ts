// One run of `lading test`: builds the game, has an engine run its specs, and reports them in each form that was asked for.
import { isDeepStrictEqual } from "node:util";
import type {
	CompileError,
	Found,
	GameLine,
	SpecOutcome,
	SpecResult,
	TestOptions,
} from "../../../headless-jobs/protocol.js";
import { printSyntaxErrors } from "../../check/print-verdict.js";
import { withoutDisabled } from "../../check/syntax-errors.js";
import { buildPlaceAndTree, buildSpecRunner } from "../../project/build-place.js";
import { FileLinks } from "../../project/file-links.js";
import { printGameLine } from "../../project/game-line.js";
import { printGameJson } from "../../project/print-game-json.js";
import { runJob, type JobHandlers } from "../../project/run-job.js";
import { EXIT_FAILED } from "../../support/errors.js";
import { INTERRUPTS } from "../../support/interrupts.js";
import { writeOutputFile } from "../../support/output-file.js";
import { colours, count, showStatus } from "../../support/terminal.js";
import { findCoverageFolder } from "../coverage/coverage-folder.js";
import { Coverage } from "../coverage/coverage.js";
import { printCoverage } from "../coverage/report-coverage.js";
import { testInStudio } from "../studio/test-in-studio.js";
import { withoutRecording, writeTrace } from "../trace/write-trace.js";
import { buildOtherPlace } from "./build-other-place.js";
import { findSpecModules, type Choice } from "./choose-specs.js";
import { failureOutsideSpecs, failureToCompile, renderJUnit } from "./junit.js";
import { countResults, printResult, printResults } from "./print-results.js";
import { repeatCommand } from "./repeat-command.js";
import { UNFINISHED, type ResultFiles } from "./result-files.js";

export const DEFAULT_TIMEOUT = 3600;

export interface SpecRunOptions extends TestOptions, ResultFiles {
	readonly coverage?: string | true;
	readonly engine: "headless" | "studio";
	readonly json?: boolean;
}

function findOtherFailures(results: readonly SpecResult[], uncompiled: readonly CompileError[]): SpecResult[] {
	const failures = uncompiled.map(failureToCompile);
	const noneRan = results.every(({ status }) => status === "skipped");
	return noneRan ? [...failures, failureOutsideSpecs("a spec runs", "No spec ran.")] : failures;
}

export class SpecRun {
	private readonly coverage?: Coverage;
	private readonly built: ReturnType<typeof buildPlaceAndTree>;
	private readonly links: FileLinks;
	private readonly output: GameLine[] = [];
	private syntaxErrors: readonly CompileError[] = [];
	/** What exploring has found so far, by the kind of failure. */
	private readonly found = new Map<string, SpecResult>();

	constructor(
		private readonly choice: Choice,
		private readonly options: SpecRunOptions,
	) {
		const { game } = choice;
		if (options.coverage !== undefined) this.coverage = new Coverage(findCoverageFolder(options.coverage, game));
		this.built = buildPlaceAndTree(game);
		this.links = new FileLinks(game, this.built.tree);
	}

	/** Returns whether all is well. */
	async run(): Promise<boolean> {
		const outcome = await this.runOnEngine().finally(() => {
			for (const signal of INTERRUPTS) process.off(signal, this.reportFound);
			showStatus("");
		});
		return this.report(outcome);
	}

	private runOnEngine(): Promise<SpecOutcome> {
		const { game, files } = this.choice;
		const { seed, signals, timeout, grep, seeds, verbose, trace, engine } = this.options;
		const { place, tree } = this.built;
		const only = files.length > 0 ? findSpecModules(files, this.links.sourceTree()) : undefined;
		const request = { place, only, seed, signals, timeout, grep, seeds, verbose, isTraced: trace !== undefined };
		const handlers: JobHandlers = {
			onLine: (line) => this.hearLine(line),
			onProgress: showStatus,
			onSyntaxErrors: (errors) => this.hearSyntaxErrors(errors),
			onProject: (project) => buildOtherPlace(game, project, this.links, this.coverage),
			onFound: (found) => this.hearFound(found),
		};
		if (engine === "studio") return testInStudio(request, handlers);
		const counted = this.coverage?.addPlace(game, place, tree);
		return runJob("test", { ...request, runner: buildSpecRunner(), counted }, handlers);
	}

	private hearLine(line: GameLine): void {
		showStatus("");
		if (this.options.json) this.output.push(line);
		else printGameLine(line, this.links);
	}

	/** Each place that the specs play reports its errors, and places share scripts, so an error may come twice. */
	private hearSyntaxErrors(errors: readonly CompileError[]): void {
		const isNew = (error: CompileError) => !this.syntaxErrors.some((known) => isDeepStrictEqual(known, error));
		this.syntaxErrors = [...this.syntaxErrors, ...withoutDisabled(errors).filter(isNew)];
	}

	private hearFound({ kind, result }: Found): void {
		if (this.found.size === 0) {
			for (const signal of INTERRUPTS) process.prependOnceListener(signal, this.reportFound);
		}
		this.found.set(kind, result);
		showStatus(`Shrinking a failure: ${count(result.replay!.lines.luau.length, "line")}`);
	}

	private withRepeat(result: SpecResult): SpecResult {
		const { timeout } = this.options;
		const timeoutFlag = timeout === DEFAULT_TIMEOUT ? [] : ["--timeout", String(timeout)];
		return {
			...result,
			repeat: repeatCommand(result, this.links, [this.choice.gamePath ?? [], timeoutFlag].flat()),
			otherFailures: result.otherFailures?.map((other) => this.withRepeat(other)),
		};
	}

	/** Writes the JUnit file and the trace. Returns what to tell the user of the trace. */
	private writeFiles(results: readonly SpecResult[]): string | undefined {
		const { junit, trace } = this.options;
		if (junit !== undefined) writeOutputFile(junit, renderJUnit(results, this.links));
		return trace === undefined ? undefined : writeTrace(trace, results, this.links);
	}

	/** Exploring can take hours, so what it has found must not be lost to Ctrl+C. */
	private readonly reportFound = (): void => {
		showStatus("");
		const results = [...this.found.values()].map((result) => this.withRepeat(result));
		const traceNote = this.writeFiles([...results, UNFINISHED]);
		if (this.options.json) {
			printGameJson({ ok: false, ...countResults(results), results: results.map(withoutRecording) }, this.links);
		} else {
			for (const result of results) printResult(result, this.links);
			if (traceNote) console.log(traceNote);
		}
		process.exit(EXIT_FAILED);
	};

	private async report({ counts, ...ran }: SpecOutcome): Promise<boolean> {
		const { links, options, output, syntaxErrors } = this;
		const results = ran.results.map((result) => this.withRepeat(result));
		// A spec that does not compile has failed already, unless others were chosen over it.
		const uncompiled = syntaxErrors.filter(({ path }) => !path.endsWith(".spec"));
		const judged = [...results, ...findOtherFailures(results, uncompiled)];
		const ok = judged.every(({ status }) => status !== "failed");
		const traceNote = this.writeFiles(judged);
		const coverage = await this.coverage?.write(counts!);

		if (options.json) {
			// Without real times, so that one seed always gives the same JSON.
			const timeless = results.map((result) => ({ ...withoutRecording(result), seconds: undefined }));
			const totals = countResults(results);
			printGameJson({ ok, ...totals, ...ran, results: timeless, syntaxErrors, output, coverage }, links);
			return ok;
		}
		printSyntaxErrors(syntaxErrors, links);
		printResults({ ...ran, results }, links, options, this.choice);
		if (uncompiled.length > 0) console.log(colours.red(`${count(uncompiled.length, "script")} did not compile.`));
		if (traceNote) console.log(traceNote);
		if (coverage) printCoverage(coverage);
		return ok;
	}
}
