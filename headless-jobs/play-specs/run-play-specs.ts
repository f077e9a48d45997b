import type { PlayRound, SavedGaps, SpecOutcome, SpecResult, TestOptions } from "../protocol";
import { runSpecs } from "../specs/run-specs";
import { createProgress, send, sendLine } from "../support/messages";
import { createGame, type Place } from "../support/open-game";
import { SavedWatch } from "../support/saved-watch";
import { createRecorder } from "./create-recorder";
import { createDirector } from "./director";
import { Coverage } from "./exploring/coverage";
import { SpecExplorations } from "./exploring/spec-explorations";
import { SpecFindings } from "./exploring/spec-findings";
import { OtherProjects } from "./other-projects";

/** The finding of the first round that failed takes the place of that round's errors, and any others follow. */
function withFindings(result: SpecResult, found: ReadonlyArray<SpecResult>): SpecResult {
	const first = found.find(({ failedIn }) => failedIn![0] === result.failedIn![0]);
	const others = found.filter((other) => other !== first);
	return {
		...result,
		errors: (first ?? result).errors,
		replay: first?.replay,
		recording: (first ?? result).recording,
		otherFailures: others.isEmpty() ? undefined : others,
	};
}

/** Runs the play specs once for each round. A spec's result is its first failure, if it has one. */
export function runPlaySpecs(
	specPlace: Place,
	place: Place,
	rounds: ReadonlyArray<PlayRound>,
	{ timeout, grep, verbose, isTraced }: TestOptions,
): Pick<SpecOutcome, "results" | "focused" | "explored"> & { readonly savedGaps?: SavedGaps } {
	const results = new Array<SpecResult>();
	const positions = new Map<string, number>();
	const showProgress = createProgress("Play specs");
	const otherProjects = new OtherProjects();
	const savedWatch = new SavedWatch();
	const coverage = new Coverage((steps) => send({ progress: `Explored ${steps} steps` }));
	/** By the position of the spec's result. */
	const findings = new Map<number, SpecFindings>();
	let focused = false;

	const record = (result: SpecResult, id: string, round: PlayRound): void => {
		const position = positions.get(id) ?? results.size();
		positions.set(id, position);
		const known = results[position] as SpecResult | undefined;
		if (result.status !== "failed") results[position] = known ?? result;
		else if (known?.failedIn) results[position] = { ...known, failedIn: [...known.failedIn, round] };
		else results[position] = { ...result, failedIn: [round] };
		results[position] = { ...results[position], seconds: (known?.seconds ?? 0) + (result.seconds ?? 0) };
		const throttled = math.max(known?.throttled ?? 0, result.throttled ?? 0);
		if (throttled > 0) results[position] = { ...results[position], throttled };
	};

	/** With `onlyNamed`, it runs that spec again to shrink its failure, and prints nothing. */
	const runRound = (
		round: PlayRound,
		explorations: SpecExplorations,
		onProgress: (done: number, planned: number) => void,
		onlyNamed?: string,
	) => {
		const onLine = onlyNamed === undefined ? sendLine : undefined;
		const recorder = isTraced ? createRecorder({ hasSpec: true }) : undefined;
		// A new home each round, so that no round depends on what an earlier one left in a spec's variables.
		const home = createGame(specPlace, {
			seed: round.seed,
			studio: true,
			onOutput: (line) => {
				onLine?.({ ...line, side: "play" });
				recorder?.hear({ ...line, side: "play" });
			},
		});
		const openProject = (project: string) => otherProjects.open(home.server, project);
		const setting = { ...round, place, openProject, savedWatch, onLine: verbose ? onLine : undefined };
		const director = createDirector(home, { ...setting, recorder }, timeout, explorations);
		return runSpecs(home, 0, { timeout, grep, onlyNamed, director }, onProgress);
	};

	const investigate = (
		result: SpecResult,
		position: number,
		round: PlayRound,
		{ failed }: SpecExplorations,
	): void => {
		const { name } = result;
		const exploration = failed.get(name);
		if (result.status !== "failed" || !exploration) return;
		if (!findings.has(position)) findings.set(position, new SpecFindings());
		findings.get(position)!.add(result, round, exploration, (scripted) => {
			const explorations = new SpecExplorations(new Coverage(), scripted);
			const again = runRound(round, explorations, () => {}, name).results.find(
				(other) => other.name === name && other.status === "failed",
			);
			return again && explorations.failed.has(name)
				? { errors: again.errors, recording: again.recording, exploration: explorations.failed.get(name)! }
				: undefined;
		});
	};

	for (const index of $range(0, rounds.size() - 1)) {
		const round = rounds[index];
		const explorations = new SpecExplorations(coverage);
		const run = runRound(round, explorations, (done, planned) =>
			showProgress(index * planned + done, rounds.size() * planned),
		);
		focused ||= run.focused;
		// Two `describe`s may have one name.
		const namesakes = new Map<string, number>();
		for (const result of run.results) {
			namesakes.set(result.name, (namesakes.get(result.name) ?? 0) + 1);
			// A spec that passes is shown only if it was asked for by name.
			const recording = result.status === "failed" || grep !== undefined ? result.recording : undefined;
			const [played, id] = [
				{ ...result, recording, side: "play" },
				`${namesakes.get(result.name)} ${result.name}`,
			];
			record(played, id, round);
			investigate(played, positions.get(id)!, round, explorations);
		}
		if (run.results.isEmpty()) break;
	}
	for (const [position, { found }] of findings) results[position] = withFindings(results[position], found);
	const explored = coverage.summarise();
	return {
		results,
		focused,
		explored: explored.runs > 0 ? explored : undefined,
		savedGaps: savedWatch.listGaps(),
	};
}
