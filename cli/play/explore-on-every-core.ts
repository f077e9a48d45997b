import { availableParallelism } from "node:os";
import type {
	CompileError,
	Explored,
	ExploreShare,
	Found,
	SavedGaps,
	SpecResult,
} from "../../headless-jobs/protocol.js";
import { withoutDisabled } from "../check/syntax-errors.js";
import { runJob } from "../project/run-job.js";
import { INTERRUPTS } from "../support/interrupts.js";
import { count, showStatus } from "../support/terminal.js";
import { describeExplored, mergeExplored } from "./specs/explored.js";

interface Outcome {
	readonly failures: readonly SpecResult[];
	readonly explored: Explored;
	readonly savedGaps?: SavedGaps;
	readonly syntaxErrors: readonly CompileError[];
}

/** Several processes may meet one fault. The report that is fully shrunk, and then the shortest, is the best. */
function isBetter({ replay }: SpecResult, { replay: other }: SpecResult): boolean {
	const states = ["shrunk", "shrinking", "unrepeatable"];
	const lead = states.indexOf(other!.state) - states.indexOf(replay!.state);
	return lead === 0 ? replay!.lines.luau.length < other!.lines.luau.length : lead > 0;
}

/** Has each core explore its share of the seeds, until they or the time run out, or Ctrl+C is pressed. */
export async function exploreOnEveryCore(request: Omit<ExploreShare, "worker" | "workers">): Promise<Outcome> {
	const workers = Math.min(availableParallelism(), request.seeds ?? Infinity);
	const failures = new Map<string, SpecResult>();
	const shares: Explored[] = [];
	// Exploring seeds no old values, so every process finds the same gaps.
	let savedGaps: SavedGaps | undefined;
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
			{ ...request, worker, workers },
			{
				signal: stopper.signal,
				onFound,
				onSyntaxErrors: (errors) => (syntaxErrors = withoutDisabled(errors)),
				onExplored: (share, gaps) => {
					savedGaps ??= gaps;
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
	return { failures: sorted, explored: mergeExplored(shares.flat()), savedGaps, syntaxErrors };
}
