// Takes the measurements that need the engine, and prints them as JSON for bench/boot.mts.
import { readPlace } from "../../headless/tree/snapshot";
import { decodeJson, encodeJson } from "../../headless/values/json";
import { timeBareBoot } from "./bare-engine";
import { measureClient } from "./client";
import { quietGame, takeTurns, timeBoot, type Sample } from "./measure";
import { profileBoot } from "./profile";
import {
	floorBootstrap,
	ladingBootstrap,
	nameOf,
	packageOf,
	SERVICE,
	timedPackages,
	TRIVIAL,
	withLading,
	type Graph,
} from "./workload";

interface Workload {
	readonly graph: Graph;
	readonly rounds: number;
	/** A place with the same graph as Flamework services. */
	readonly flamework: string;
}

function race({ graph, rounds, flamework }: Workload): Map<string, Array<Sample>> {
	const packages = timedPackages(graph);
	const rival = readPlace(lune.fs.readFile(flamework));
	const floor = withLading(packages, floorBootstrap(graph.size()));
	const lading = withLading(packages, ladingBootstrap());
	const services = withLading(timedPackages(graph, SERVICE), ladingBootstrap());
	return takeTurns(rounds, {
		floor: () => timeBoot(floor),
		lading: () => timeBoot(lading),
		flamework: () => timeBoot(rival),
		bareFloor: () => timeBareBoot(floor),
		bareLading: () => timeBareBoot(lading),
		bareServices: () => timeBareBoot(services),
		bareFlamework: () => timeBareBoot(rival),
	});
}

/** Game seconds to boot five levels of twenty packages, each Init waiting 50 ms. */
function timeConcurrentBoot(): number {
	const packages = [...new Array<number>(100, 0)].map((_, index) =>
		packageOf(
			nameOf(index),
			index < 20 ? [] : [index - 20, index - 1 - (index % 20)],
			"return { Init = function() task.wait(0.05) end }",
		),
	);
	const session = quietGame(withLading(packages, ladingBootstrap("Concurrent = true")));
	session.start();
	session.runUntil(() => session.server.sharedGlobals.has("app"), 60);
	return session.server.scheduler.now;
}

/** Loop turns and function returns of server Luau: while a player joins and boots, and in the second after. */
function countServerWork(count: number): { joining: number; idle: number } {
	const packages = [...new Array<number>(count, 0)].map((_, index) =>
		packageOf(nameOf(index), [], TRIVIAL, "Client"),
	);
	const session = quietGame(withLading(packages, ladingBootstrap()), { scriptTimeout: 60 });
	let work = 0;
	session.server.watchdog = () => {
		work++;
		return 1;
	};
	session.start();
	const during = (act: () => void): number => {
		work = 0;
		act();
		session.advance(1);
		return work;
	};
	during(() => {});
	return { joining: during(() => session.join()), idle: during(() => {}) };
}

const workloads = decodeJson(lune.fs.readFile(lune.process.args[2])) as ReadonlyArray<Workload>;
const profiles = new Array<number>(7, 0).map(() => profileBoot(workloads[workloads.size() - 1].graph));
print(
	encodeJson({
		races: workloads.map(race),
		profiles,
		concurrentSeconds: timeConcurrentBoot(),
		clients: [0, 1, 100].map(measureClient),
		serverWork: [10, 1000].map(countServerWork),
	}),
);
