// Times a client's messages from the call that sends them to the server's listener, for bench/messages.mts.
import { payloadSize } from "../../headless/network/payload-size";
import { readPlace } from "../../headless/tree/snapshot";
import { Dice } from "../../headless/values/dice";
import { encodeJson } from "../../headless/values/json";
import { readInput } from "./input";
import { cpuSecondsOf, quietGame, takeTurns } from "./measure";

type Send = (value: unknown) => void;

const ROUNDS = 9;
const FRAMES = 4;

const dice = new Dice(1);
const session = quietGame(readPlace(lune.fs.readFile(readInput<string>())));
let [heard, bytes, calls] = [0, 0, 0];
session.server.sharedGlobals.set("hear", () => {
	heard += 1;
});
session.start();
const { side, wire } = session.join();
session.advance(1);

function listOf<T extends defined>(count: number, make: () => T): Array<T> {
	return new Array<number>(count, 0).map(make);
}

const byte = () => dice.integer(0, 255);
const { new: vector3 } = side.globals.get("Vector3") as Record<string, (...parts: Array<number>) => defined>;
const WORKLOADS = {
	Structs: {
		aFrame: 10,
		draw: () => listOf(100, () => ({ A: byte(), B: byte(), C: byte(), D: byte(), E: byte(), F: byte() })),
	},
	Booleans: { aFrame: 10, draw: () => listOf(1000, () => dice.fraction() < 0.5) },
	Small: {
		aFrame: 200,
		draw: () => ({
			Id: dice.integer(0, 65_535),
			Position: vector3(dice.fraction() * 500, dice.fraction() * 50, dice.fraction() * 500),
			Name: listOf(dice.integer(4, 12), () => string.char(dice.integer(97, 122))).join(""),
		}),
	},
};

/** Sends each frame's values, and plays until the last has been heard. */
function sendAll(send: Send, frames: ReadonlyArray<ReadonlyArray<defined>>): void {
	heard = 0;
	for (const values of frames) {
		for (const value of values) send(value);
		session.step();
	}
	assert(
		session.runUntil(() => heard === FRAMES * frames[0].size(), 60),
		`only ${heard} messages were heard`,
	);
}

/** Apart from the timed rounds, since counting takes time. */
function countTraffic(send: Send, frames: ReadonlyArray<ReadonlyArray<defined>>): void {
	const methods = wire as unknown as Record<string, Callback | undefined>;
	const original = methods.toServer!;
	methods.toServer = (own: unknown, remote: unknown, values: never, receive: unknown) => {
		bytes += payloadSize(values);
		calls += 1;
		original(own, remote, values, receive);
	};
	[bytes, calls] = [0, 0];
	sendAll(send, frames);
	methods.toServer = undefined;
}

const senders = side.sharedGlobals.get("senders") as Record<string, Map<string, Send>>;
const results = new Map<string, unknown>();
for (const [name, { aFrame, draw }] of pairs(WORKLOADS)) {
	const frames = listOf(FRAMES, () => listOf<defined>(aFrame, draw));
	const count = FRAMES * aFrame;
	const contenders: Record<string, () => object> = {};
	for (const [contender, send] of senders[name]) {
		countTraffic(send, frames);
		const traffic = { bytes: bytes / count, calls: calls / FRAMES };
		contenders[contender] = () => ({
			...traffic,
			microseconds: (cpuSecondsOf(() => sendAll(send, frames)) / count) * 1e6,
		});
	}
	results.set(name, takeTurns(ROUNDS, contenders));
}
print(encodeJson(results));
