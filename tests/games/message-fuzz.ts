// A quick round, unless `FUZZ_CALLS=10000000 npm test -- games` asks for a long one.
import type { Node } from "../../headless/tree/node";
import { Dice } from "../../headless/values/dice";
import { pack } from "../../headless/values/varargs";
import { has, same, test } from "./support/harness";
import { contextOf, netOf, remoteOf } from "./support/net";
import { playDeclared } from "./support/random-net";
import { pick, times, type Drawn } from "./support/random-leaves";
import { SchemaDice } from "./support/random-schemas";

const CALLS = tonumber(lune.process.args[2]) ?? 30_000;
const CALLS_A_GAME = math.min(CALLS / 5, 50_000);
const MESSAGES = 12;
const EDGES = [0, 1, 2, 127, 128, 254, 255];
const SWAP_LIBRARIES =
	"local given = _G.libraries or {} local buffer, table = given.buffer or buffer, given.table or table\n";

interface Packet {
	readonly bytes: string;
	readonly instances: unknown;
}

/** A game whose one client has been made to send each message, with the packets that it sent. Its server reads them with `libraries`. */
function prepareTarget(seed: number, options: object, libraries?: object) {
	const dice = new Dice(seed);
	let drawn!: Array<Drawn>;
	const played = playDeclared(
		(server) => {
			server.sharedGlobals.set("libraries", libraries);
			const schemas = new SchemaDice(dice, server);
			drawn = [];
			while (drawn.size() < MESSAGES) drawn.push(schemas.any(2));
			return (Lading, S) => {
				const messages = new Map<string, unknown>([["State", Lading.State(S.boolean(), true)]]);
				drawn.forEach(({ build }, index) => {
					const schema = build(S) as { MaxBytes: number };
					if (schema.MaxBytes > 2 ** 19) return;
					const declared =
						index % 3 === 0
							? Lading.Request(schema, S.nothing(), options)
							: Lading.ToServer(schema, options);
					messages.set(`M${index}`, declared);
				});
				return messages;
			};
		},
		{ seed, signals: "immediate", prefixes: libraries && { schema: SWAP_LIBRARIES, wire: SWAP_LIBRARIES } },
	);
	const { session, join } = played;
	const { server } = session;
	const { side, player } = join();
	const seen = { fitting: 0, others: 0 };
	const packets = new Array<Packet>();
	const remote = remoteOf(server);
	const recording = (remote.expose() as unknown as RemoteEvent).OnServerEvent.Connect((_, first, instances) => {
		if (typeIs(first, "buffer")) packets.push({ bytes: buffer.tostring(first), instances });
	});

	// A drawn value names the server's instances, and the client must send its own copies of those.
	const mirrored = (value: unknown): unknown => {
		if (typeIs(value, "table")) {
			return new Map([...(value as Map<unknown, unknown>)].map(([key, item]) => [mirrored(key), mirrored(item)]));
		}
		const isInstance = (server.globals.get("typeof") as (value: unknown) => string)(value) === "Instance";
		return isInstance ? side.service(tostring(value)).expose() : value;
	};
	const { spawn: onClient } = side.globals.get("task") as typeof task;
	const names = times(MESSAGES, (index) => index).filter((index) => netOf(server)[`M${index}`] !== undefined);
	for (const index of names) {
		const count = (_: unknown, value: unknown) => {
			seen[drawn[index].fits(value) ? "fitting" : "others"] += 1;
		};
		if (index % 3 === 0) netOf(server)[`M${index}`].Handle(contextOf(server), count);
		else netOf(server)[`M${index}`].On(contextOf(server), count);
	}
	for (const _ of $range(1, 40)) {
		for (const _ of $range(1, dice.integer(1, 3))) {
			const index = pick(dice, names);
			const [message, value] = [netOf(side)[`M${index}`], mirrored(drawn[index].draw())];
			onClient(() => pcall(() => (index % 3 === 0 ? message.Call(value) : message.Send(value))));
		}
		session.step();
	}
	session.advance(0.2);
	recording.Disconnect();
	seen.fitting = 0;
	const call = (to: Node, first: unknown, second: unknown) =>
		to.fire("OnServerEvent", pack(player.expose(), first, second));
	return { ...played, dice, seen, packets, call, remotes: [remote, remoteOf(server, "Unreliable")] };
}

function mutate(dice: Dice, packets: Array<Packet>, original: string) {
	let bytes = original;
	for (const _ of $range(1, pick(dice, [1, 1, 1, 2, 5]))) {
		const [at, roll] = [
			dice.integer(1, math.min(bytes.size(), pick(dice, [4, 40, math.huge]))),
			dice.integer(1, 8),
		];
		const [before, after] = [bytes.sub(1, at - 1), bytes.sub(at + 1)];
		if (roll <= 2) bytes = before + string.char(dice.integer(0, 255)) + after;
		else if (roll === 3) bytes = before + string.char(pick(dice, EDGES)) + after;
		// Bytes of 255 read as NaN or as the largest count, and the four bytes below as infinity.
		else if (roll === 4) bytes = before + string.char(255).rep(8) + bytes.sub(at + 8);
		else if (roll === 5) bytes = before + string.char(0, 0, 128, 127) + bytes.sub(at + 4);
		else if (roll === 6) bytes = before;
		else if (roll === 7) bytes = before + after;
		else bytes = before + pick(dice, packets).bytes.sub(dice.integer(1, 4));
	}
	return bytes;
}

/** The arguments of one call that no honest client makes. */
function drawCall(dice: Dice, packets: Array<Packet>): [unknown, unknown] {
	const junk = () =>
		pick<defined>(dice, [
			0 / 0,
			math.huge,
			-1,
			1.5,
			dice.integer(0, 20),
			"hello",
			"resend",
			"open",
			true,
			{},
			[[1], "x"],
		]);
	const { bytes, instances } = pick(dice, packets);
	const roll = dice.fraction();
	if (roll < 0.7) return [buffer.fromstring(mutate(dice, packets, bytes)), instances];
	if (roll < 0.8) return [buffer.fromstring(bytes), dice.fraction() < 0.2 ? undefined : junk()];
	if (roll > 0.93) return [dice.fraction() < 0.1 ? undefined : junk(), junk()];
	const noise = times(dice.integer(0, 40), () =>
		string.char(dice.fraction() < 0.5 ? pick(dice, EDGES) : dice.integer(0, 255)),
	);
	return [buffer.fromstring(string.char(dice.integer(0, MESSAGES * 2 + 3)) + noise.join("")), instances];
}

test(`in ${CALLS} hostile calls, no handler sees a value outside its schema, and the server never throws`, () => {
	let fitting = 0;
	for (const seed of $range(1, CALLS / CALLS_A_GAME)) {
		// The limits are lifted, so that every call reaches the decoder.
		const { session, dice, seen, packets, call, remotes, lines } = prepareTarget(seed, { PerSecond: 1e9 });
		for (const count of $range(1, CALLS_A_GAME)) {
			const [first, second] = drawCall(dice, packets);
			call(remotes[count % 2], first, second);
			if (count % 500 === 0) session.step();
		}
		const faults = lines.filter(({ side, text }) => side === "server" && !has(text, "(message-refused)"));
		same(seen.others, 0, `values outside their schema, in seed ${seed}`);
		same(faults[0]?.text, undefined, `the server's first fault, in seed ${seed}`);
		assert(lines.size() <= 4, `seed ${seed} logged ${lines.size()} lines`);
		fitting += seen.fitting;
	}
	assert(fitting > CALLS / 10, `only ${fitting} values reached a handler`);
});

test("whatever a client sends, the server's work and memory stay within its budget", () => {
	const BYTES_A_SECOND = 64 * 1024;
	for (const seed of $range(1, 3)) {
		// Counted, not timed: every byte that is read, and every slot and byte that is made room for.
		let work = 0;
		const counting = (library: object, costs: Record<string, (...args: Array<never>) => number>) => {
			const counted = table.clone(library as Record<string, Callback>);
			for (const [name, costOf] of pairs(costs)) {
				const original = counted[name];
				counted[name] = (...args: Array<never>) => {
					work += costOf(...args);
					return original(...args);
				};
			}
			return counted;
		};
		const [one, size] = [() => 1, (count: number) => count / 8];
		const reads = { readu8: one, readu16: one, readu32: one, readi32: one, readf32: one, readf64: one };
		const { session, dice, packets, call, remotes } = prepareTarget(
			seed,
			{},
			{
				buffer: counting(buffer, { ...reads, create: size, readstring: (_, __, count: number) => count / 8 }),
				table: counting(table, { create: size, clone: one }),
			},
		);
		work = 0;

		const huge = packets.map(({ bytes, instances }) => {
			const run = string.char(bit32.bor(bytes.byte(1)[0], 1));
			const filler = pick(dice, [
				bytes.sub(2),
				string.char(0),
				string.char(1),
				string.char(255),
				string.char(2, 1, 0),
			]);
			return { first: buffer.fromstring(run + filler.rep(math.ceil(2 ** 18 / filler.size()))), instances };
		});
		const SECONDS = 3;
		for (const _ of $range(1, SECONDS * 60)) {
			for (const _ of $range(1, 8)) {
				const { first, instances } = pick(dice, huge);
				call(remotes[0], first, instances);
			}
			session.step();
		}
		const budget = BYTES_A_SECOND * (SECONDS + 2);
		assert(
			work > 1000 && work < budget * 2,
			`seed ${seed} did ${work} units of work for a budget of ${budget} bytes`,
		);
	}
});
