// Times the worlds of play specs: many servers beside one, and a skip beside a frame.
import { join } from "../../headless-jobs/play-specs/arrivals";
import { createBareWorld } from "../../headless-jobs/play-specs/create-bare-world";
import type { Stage } from "../../headless-jobs/play-specs/stage";
import type { World } from "../../headless-jobs/play-specs/world";
import { FRAME } from "../../headless/side";
import { readPlace } from "../../headless/tree/snapshot";
import { encodeJson } from "../../headless/values/json";
import { readInput } from "./input";
import { cpuSeconds, takeTurns } from "./measure";

const ROUNDS = 5;
const PLAYERS = 10;
const PLAY_SECONDS = 3;
const YEAR = 365 * 86_400;

const files = readInput<Record<"example" | "looping", string>>();
const [example, looping] = [files.example, files.looping].map((file) => readPlace(lune.fs.readFile(file)));

/** A world with so many servers, each with its players. `isOneByOne` has each boot before the next joins, as `Join` does. */
function fill(place: Stage["place"], servers: number, isOneByOne = false): World {
	const world = createBareWorld({ seed: 1, signals: "deferred", place });
	for (const _ of $range(1, servers)) world.startServer(world.options.firstPlace);
	for (const server of world.servers) {
		for (const _ of $range(1, PLAYERS)) {
			if (isOneByOne) join(world, server, {});
			else server.session.join();
		}
	}
	if (!isOneByOne) world.clock.wait(PLAY_SECONDS);
	const [fault] = world.journal.takeFaults().unexpected as Array<string | undefined>;
	return fault === undefined ? world : error(fault);
}

/** The mean of a fixed number of calls, since a world has only so many years to skip. */
function millisecondsOf(work: () => void, calls = 1): () => number {
	return () => {
		const began = cpuSeconds();
		for (const _ of $range(1, calls)) work();
		return ((cpuSeconds() - began) * 1000) / calls;
	};
}

function raceServers(isOneByOne: boolean): unknown {
	return takeTurns(isOneByOne ? 1 : ROUNDS, {
		ours: millisecondsOf(() => fill(example, 10, isOneByOne)),
		baseline: millisecondsOf(() => fill(example, 1, isOneByOne)),
	});
}

function raceSkip(place: Stage["place"], calls: number): unknown {
	const [skipping, stepping] = [fill(place, 1), fill(place, 1)];
	return takeTurns(ROUNDS, {
		ours: millisecondsOf(() => skipping.clock.skip(YEAR), calls),
		baseline: millisecondsOf(() => stepping.clock.wait(FRAME), calls),
	});
}

print(
	encodeJson({
		together: raceServers(false),
		oneByOne: raceServers(true),
		skipLooping: raceSkip(looping, 150),
		skipExample: raceSkip(example, 20),
	}),
);
