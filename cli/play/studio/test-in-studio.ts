import type { SideVerdict } from "../../../headless-jobs/in-game/studio/events.js";
import type { SpecOutcome, SpecResult, TestOptions } from "../../../headless-jobs/protocol.js";
import { buildSpecRunner, runnerFile } from "../../project/build-place.js";
import { runJob, type JobHandlers } from "../../project/run-job.js";
import { scratchPath } from "../../support/scratch.js";
import { findStudio } from "./find-studio.js";
import { createRequest, playInStudio, studioLink } from "./playtest.js";

interface StudioTest extends Pick<TestOptions, "timeout" | "grep" | "signals"> {
	readonly place: string;
	readonly only?: readonly string[];
}

/** Roblox writes a frame of an uncaught error in one of two ways. Files are linked to frames of the form `Path:line`. */
export function withPlainFrames(error: string): string {
	return error.replace(
		/^(?:Script '(.+)', Line|(\S.*), line) (\d+)(?: - (function \S+))? *$/gm,
		(_, quoted?: string, bare?: string, line?: string, name?: string) =>
			`${quoted ?? bare}:${line}${name === undefined ? "" : ` ${name}`}`,
	);
}

export function resultsOf(verdicts: readonly [string, SideVerdict][]): SpecResult[] {
	return verdicts.flatMap(([side, { results }]) =>
		results.map((result) => ({ ...result, side, errors: result.errors.map(withPlainFrames) })),
	);
}

function skipPlaySpec(module: string): SpecResult {
	const name = `${module.replace(/^.*[Pp]ackages\./, "")} > (play specs need the headless engine)`;
	return { side: "play", name, status: "skipped", errors: [], module };
}

/** What the `test` job does on the headless engine, done in Roblox Studio. */
export async function testInStudio(test: StudioTest, handlers: JobHandlers): Promise<SpecOutcome> {
	const { place, only, signals, timeout, grep } = test;
	const program = findStudio();
	const request = createRequest({ players: 1, timeout, grep });
	const runner = buildSpecRunner({ StudioLink: studioLink(request), StudioHost: runnerFile("studio/host-specs") });
	const output = scratchPath("specs.rbxl");
	const { hasOrdinarySpecs, playSpecs, leftOut } = await runJob(
		"studioPlace",
		{ place, runner, only, signals, output },
		handlers,
	);

	const verdicts = hasOrdinarySpecs ? await playInStudio(program, output, request, handlers) : [];
	const loaded = verdicts.flatMap(([, { modules = [] }]) => modules);
	return {
		results: [...resultsOf(verdicts), ...playSpecs.map(skipPlaySpec)],
		focused: verdicts.some(([, { focused }]) => focused),
		leftOut: leftOut.filter(({ module }) => !loaded.some((name) => module.endsWith(name))),
		throttled: 0,
		remarks: [],
		rounds: 1,
	};
}
