// Times tags and frame hooks for bench/each.mts.
import type { Game } from "../../headless/game";
import { readPlace, type Snapshot } from "../../headless/tree/snapshot";
import { encodeJson } from "../../headless/values/json";
import { readInput } from "./input";
import { quietGame, settledHeap, takeTurns } from "./measure";
import { ladingBootstrap, nameOf, packageOf, withLading } from "./workload";

interface Workload {
	readonly count: number;
	/** The place that does the same on Flamework. */
	readonly flamework: string;
}

const FRAMES = 60;

// Like the Flamework component, it checks a class and an attribute.
const DOORS = `local S = require(game.ReplicatedStorage.Lading).Schema
	return { Init = function(_, _, context)
		context:EachTagged("Door", function() _G.calls += 1 end, { Class = "Part", Attributes = { Speed = S.number() } })
	end }`;
const TICKING = "return { Init = function(_, _, context) context:EachFrame(function() _G.calls += 1 end) end }";

function boot(services: ReadonlyArray<Snapshot>): Game {
	const session = quietGame(services);
	session.server.sharedGlobals.set("calls", 0);
	session.start();
	session.advance(0.5);
	return session;
}

/** Milliseconds for `act`, and for the frames until the user's function has been called that often. */
function timeCalls(session: Game, calls: number, act: () => void): number {
	const { sharedGlobals } = session.server;
	sharedGlobals.set("calls", 0);
	settledHeap();
	const began = os.clock();
	act();
	assert(
		session.runUntil(() => sharedGlobals.get("calls") === calls, 5),
		"the workload did not run",
	);
	return (os.clock() - began) * 1000;
}

function timeTags(services: ReadonlyArray<Snapshot>, count: number): number {
	const session = boot(services);
	const { server } = session;
	const map = server.create("Folder", "Map");
	for (const _ of $range(1, count)) {
		const door = server.create("Part", "Door", map);
		door.setAttribute("Speed", 1);
		door.setTag("Door", true);
	}
	return timeCalls(session, count, () => map.setParent(server.service("Workspace")));
}

function timeFrame(session: Game, count: number): number {
	return timeCalls(session, count * FRAMES, () => {}) / FRAMES;
}

const { tagged, frame } = readInput<Record<string, Workload>>();
const rivalOf = ({ flamework }: Workload) => readPlace(lune.fs.readFile(flamework));

const doors = withLading([packageOf("Doors", [], DOORS)], ladingBootstrap());
const components = rivalOf(tagged);
const tagTimes = takeTurns(5, {
	lading: () => timeTags(doors, tagged.count),
	flamework: () => timeTags(components, tagged.count),
});

const ticking = new Array<number>(frame.count, 0).map((_, index) => packageOf(nameOf(index), [], TICKING));
const [ours, theirs] = [boot(withLading(ticking, ladingBootstrap())), boot(rivalOf(frame))];
const frameTimes = takeTurns(7, {
	lading: () => timeFrame(ours, frame.count),
	flamework: () => timeFrame(theirs, frame.count),
});
print(encodeJson({ tagged: tagTimes, frame: frameTimes }));
