import type { Game } from "../../headless/game";
import { FRAME, type Side } from "../../headless/side";
import { pack } from "../../headless/values/varargs";
import type { Play } from "../../src/specs";
import type { Director } from "../in-game/spec-host";
import { sidesOf } from "../support/open-game";
import type { SpecExplorations } from "./exploring/spec-explorations";
import { handleOf } from "./play-server";
import { SpecGlobals } from "./spec-globals";
import type { Stage } from "./stage";
import { World } from "./world";
import { readWorldOptions } from "./world-options";
import type { WorldServer } from "./world-server";

/** Real seconds. A spec's own thread must yield now and then, or the script timeout would end it. */
const LONGEST_SLICE_SECONDS = 0.5;

/**
 * Play specs run on a server of their own, which is never booted. This gives them `play`, and steps the worlds that
 * they play from within their threads.
 */
export function createDirector(
	{ server: home }: Game,
	setting: Omit<Stage, "onFrame" | "explore">,
	timeout: number,
	explorations: SpecExplorations,
): Director {
	/** The worlds that the current spec has used, with its `beforeEach`. Nothing else keeps a world alive. */
	let worlds = new Array<World>();
	const { recorder } = setting;
	let hasEnded = false;
	let frames = 0;
	let sliceStart = 0;

	const playedSide = (): Side | undefined => {
		const thread = coroutine.running();
		if (home.scheduler.stateOf(thread)) return undefined;
		for (const { servers } of worlds) {
			for (const { session } of servers) {
				const side = sidesOf(session).find(({ scheduler }) => scheduler.stateOf(thread) !== undefined);
				if (side) return side;
			}
		}
		return undefined;
	};
	const specGlobals = new SpecGlobals(home, playedSide);

	const refuseInsideRun = (): void => {
		if (playedSide()) error("A script of the game cannot drive the game. Make this call outside Run.", 0);
	};
	const onUse = (world: World): void => {
		refuseInsideRun();
		specGlobals.bindServices();
		if (!worlds.includes(world)) worlds.push(world);
	};
	const stage: Stage = {
		...setting,
		explore: (handle, options) => {
			const isHolder = (server: WorldServer) => server.handle === handle;
			const world = worlds.find(({ servers }) => servers.some(isHolder))!;
			// An exploration may be of any length, so the timeout is for each of its steps.
			return explorations.explore(world, world.servers.find(isHolder)!, options, () => (frames = 0));
		},
		onFrame: (passed) => {
			frames += passed;
			if (!hasEnded && frames * FRAME > timeout) {
				error(`It did not finish in ${timeout} s of game time. See --timeout.`, 0);
			}
			if (os.clock() - sliceStart < LONGEST_SLICE_SECONDS || !coroutine.isyieldable()) return;
			home.scheduler.wait(0);
			sliceStart = os.clock();
		},
	};

	const play: Play = (options) => {
		refuseInsideRun();
		const world = new World(stage, readWorldOptions(stage, options), onUse);
		onUse(world);
		const start = () => handleOf(world, world.startServer(world.options.firstPlace));
		const args = options === undefined ? pack() : pack(options);
		return recorder ? recorder.step(world, { actor: "", method: "play", args }, start) : start();
	};

	return {
		adopt: (spec) => {
			specGlobals.giveTo(spec);
			return play;
		},
		beginSpec: (name) => {
			explorations.noteTurn(hasEnded, name);
			if (hasEnded) worlds = [];
			[hasEnded, frames, sliceStart] = [false, 0, os.clock()];
			// So that a spec draws the same numbers when it is repeated alone.
			(home.globals.get("math") as typeof math).randomseed(setting.seed);
		},
		endSpec: () => {
			hasEnded = true;
			const faults = new Array<string>();
			for (const world of worlds) {
				world.playOut();
				const { unexpected, unmet } = world.journal.takeFaults();
				for (const fault of [...unexpected, ...unmet]) faults.push(fault);
			}
			if (!faults.isEmpty()) error(faults.join("\n"), 0);
		},
		describeGames: () => {
			hasEnded = true;
			explorations.noteFailure();
			return worlds.map((world) => world.describe()).join("\n");
		},
		takeRecording: recorder && (() => recorder.take()),
		takeThrottled: () => worlds.reduce((sum, world) => sum + world.takeThrottled(), 0),
	};
}
