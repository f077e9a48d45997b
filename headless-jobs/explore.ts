// `lading explore`: one process's share of the seeds. It needs no spec, and so no TestEZ.
import { explainRefusal } from "../headless/api/refusals";
import { createBareWorld } from "./play-specs/create-bare-world";
import { createRecorder } from "./play-specs/create-recorder";
import { listUsers } from "./play-specs/exploring/cast";
import { Coverage } from "./play-specs/exploring/coverage";
import { Explorer } from "./play-specs/exploring/explorer";
import { kindOfFailure } from "./play-specs/exploring/failure-kind";
import { Investigation, type Finding } from "./play-specs/exploring/investigation";
import { Playthrough } from "./play-specs/exploring/playthrough";
import { DEFAULT_PLAYERS, DEFAULT_STEPS } from "./play-specs/exploring/spec-explorations";
import type { Attempt } from "./play-specs/exploring/shrink";
import type { Failure } from "./play-specs/exploring/step";
import { roundAt } from "./play-specs/rounds";
import type { Stage } from "./play-specs/stage";
import type { Jobs, PlayRound } from "./protocol";
import { send } from "./support/messages";
import { openPlace, type Place } from "./support/open-game";
import { SavedWatch } from "./support/saved-watch";
import { reportSyntaxErrors } from "./support/syntax-errors";

/** How long shrinking may go on, once the time for exploring is up. */
const OVERTIME_SECONDS = 60;
/** One seed in so many has a run that many times as long, for what lies deep in a game. */
const LONG_RUN_FACTOR = 4;
const NO_STEPS = { steps: [], userNames: new Map<number, string>(), givenUsers: [], givenServers: [] };

/**
 * Plays a fresh game, and returns its first failure of each kind. It plays on after an uncaught error, so that a common
 * one does not hide the rest.
 */
function play(
	place: Place,
	round: PlayRound,
	takeSteps: (run: Playthrough) => void,
	watchers: Pick<Stage, "recorder" | "savedWatch">,
): Map<string, Failure> {
	const world = createBareWorld({ ...round, place, ...watchers });
	const failures = new Map<string, Failure>();
	let run: Playthrough | undefined;
	const onError = (text: string): void => {
		const kind = kindOfFailure([text]);
		const explanation = explainRefusal(text);
		const errors = explanation === undefined ? [text] : [text, explanation];
		if (failures.has(kind)) return;
		failures.set(kind, { errors, transcript: run?.transcript() ?? NO_STEPS, recording: watchers.recorder?.read() });
	};
	const [hasEnded, thrown] = pcall(() => {
		run = new Playthrough(world, world.startServer(world.options.firstPlace), { onError });
		run.reportErrors();
		takeSteps(run);
		if (run.healed) world.playOut();
	});
	if (!hasEnded) onError(tostring(thrown));
	world.journal.takeUnexpected().forEach(onError);
	return failures;
}

function exploreFreely(run: Playthrough, coverage: Coverage): void {
	// Live players have ids above 0, which a schema or a check of the game's may insist on.
	const users = listUsers(run.world, DEFAULT_PLAYERS, 1);
	const steps = DEFAULT_STEPS * (run.world.stage.seed % LONG_RUN_FACTOR === 0 ? LONG_RUN_FACTOR : 1);
	new Explorer(run, { users, hasFaults: true, hasExploits: true, ordinal: 1 }, coverage).explore(steps);
}

function investigate(place: Place, round: PlayRound, kind: string, failure: Failure, isTraced = false): Investigation {
	const tell = (finding: Finding) =>
		send({
			found: { kind, result: { ...finding, side: "play", name: "explore", status: "failed", failedIn: [round] } },
		});
	// Only these repeats are recorded, so that a trace does not slow the search.
	const attempt: Attempt = (steps) => {
		const takeSteps = (run: Playthrough) => steps.forEach((step) => run.take(step));
		const recorder = isTraced ? createRecorder({ hasSpec: false }) : undefined;
		return play(place, round, takeSteps, { recorder }).get(kind);
	};
	return new Investigation(failure, attempt, tell);
}

export function explore(request: Jobs["explore"]["request"]): boolean {
	const { worker, workers, seconds = math.huge } = request;
	const deadline = os.clock() + seconds;
	const place = openPlace(request.place);
	reportSyntaxErrors(place);
	const coverage = new Coverage();
	const savedWatch = new SavedWatch();
	const known = new Set<string>();

	let index = worker;
	// At least one round, however short the time, so that a pass always means something.
	do {
		const round = roundAt(place, request, index);
		if (!round) break;
		const failures = play(place, round, (run) => exploreFreely(run, coverage), { savedWatch });
		send({ explored: coverage.summarise(), savedGaps: savedWatch.listGaps() });
		const fresh = [...failures].filter(([kind]) => !known.has(kind));
		for (const [kind] of fresh) known.add(kind);
		const investigations = fresh.map(([kind, failure]) =>
			investigate(place, round, kind, failure, request.isTraced),
		);
		for (const investigation of investigations) {
			investigation.shrink(() => os.clock() < deadline + OVERTIME_SECONDS);
		}
		index += workers;
	} while (os.clock() < deadline);
	return true;
}
