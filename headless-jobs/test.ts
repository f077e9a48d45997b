import type { Side } from "../headless/side";
import { describeFrames, gameFrames } from "../headless/threads/stack";
import type { SpecRun } from "./in-game/spec-run";
import type { PlayOptions, SpecOutcome, SpecResult } from "./protocol";
import { refuse, sendLine } from "./support/messages";
import { openGame } from "./support/open-game";

const PATIENCE_SECONDS = 10;
const LIMIT_SECONDS = 3600;

function runOf(side: Side): SpecRun | undefined {
	return side.sharedGlobals.get("LadingSpecRun") as SpecRun | undefined;
}

function resultsOf(side: Side): Array<SpecResult> {
	const run = runOf(side);
	if (run?.results) return run.results.map((result) => ({ ...result, side: side.name }));
	const where = run
		? describeFrames(gameFrames(run.thread).filter(({ source }) => source.find("LadingSpecs")[0] === undefined))
		: "";
	return [{ side: side.name, name: "(the run)", status: "failed", errors: [`The specs did not finish.\n${where}`] }];
}

/** Plays a place that `addSpecRunner` made. */
export function test({ place, seed, signals, players }: PlayOptions): SpecOutcome {
	const session = openGame(place, { seed, signals, studio: true, onOutput: sendLine });
	const { server } = session;
	server.find("ReplicatedStorage.LadingSpecs")!.setAttribute("Quiet", true);
	const sides = [server];
	// As in a solo playtest, the player is there from the start.
	for (const _ of $range(1, players)) sides.push(session.join().side);
	session.start();

	if (!session.runUntil(() => runOf(server) !== undefined, PATIENCE_SECONDS)) {
		refuse("No server script calls Lading.Create.");
	}
	const isOver = (run: SpecRun | undefined) => run !== undefined && coroutine.status(run.thread) === "dead";
	session.runUntil(() => sides.every((side) => isOver(runOf(side))), LIMIT_SECONDS);
	const results = new Array<SpecResult>();
	for (const side of sides) for (const result of resultsOf(side)) results.push(result);
	return { results, focused: sides.some((side) => runOf(side)?.focused === true) };
}
