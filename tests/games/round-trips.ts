import type { Side } from "../../headless/side";
import { Dice } from "../../headless/values/dice";
import { has, same, test } from "./support/harness";
import { contextOf, countBytes, netOf, thrownBy } from "./support/net";
import { playDeclared } from "./support/random-net";
import { pick, times, type Drawn, type Library } from "./support/random-leaves";
import { SchemaDice } from "./support/random-schemas";

const SCHEMAS_A_GAME = 40;

/** A game with one message of this kind for each of many random schemas, named `M0` and so on. */
function randomGame(
	seed: number,
	declare: (Lading: Record<string, Callback>, schema: unknown, first: unknown, S: Library) => unknown,
) {
	const dice = new Dice(seed);
	const largest = new Array<number>();
	let schemas!: SchemaDice;
	let drawn!: Array<Drawn>;
	const traffic = countBytes();
	const played = playDeclared(
		(server) => {
			schemas = new SchemaDice(dice, server);
			drawn = times(SCHEMAS_A_GAME, () => schemas.any());
			const firsts = drawn.map(({ draw }) => ({ value: draw() }));
			return (Lading, S) =>
				new Map(
					drawn.map(({ build }, index) => {
						const schema = build(S) as { MaxBytes: number };
						largest[index] = schema.MaxBytes;
						return [`M${index}`, declare(Lading, schema, firsts[index].value, S)];
					}),
				);
		},
		{ seed, onSend: traffic.onSend, signals: seed % 2 === 0 ? "deferred" : "immediate" },
	);
	return { ...played, dice, schemas, drawn, largest, traffic };
}

test("what is read equals what was written, in order, and is no larger than declared, for 400 random schemas", () => {
	for (const seed of $range(1, 10)) {
		const { session, join, dice, schemas, drawn, largest, traffic, complaints } = randomGame(
			seed,
			(Lading, schema) => Lading.ToClient(schema),
		);
		const { side, player } = join();
		const sent = new Array<{ index: number; value: unknown }>();
		const heard: typeof sent = [];
		const send = (index: number) => {
			const [value, message] = [drawn[index].draw(), netOf(session.server)[`M${index}`]];
			if (dice.fraction() < 0.5) message.Send(player.expose(), value);
			else message.Broadcast(value);
			sent.push({ index, value });
		};
		drawn.forEach((_, index) => {
			netOf(side)[`M${index}`].On(contextOf(side), (value) => heard.push({ index, value }));
			// This value is alone in its packet, which may exceed MaxBytes only by a header.
			traffic.bytes = 0;
			send(index);
			session.step();
			assert(traffic.bytes > 0 && traffic.bytes <= largest[index] + 3, `seed ${seed}, M${index}`);
		});
		for (const _ of $range(1, 100)) {
			const index = dice.integer(0, SCHEMAS_A_GAME - 1);
			for (const _ of $range(1, dice.integer(1, 4))) send(index);
			if (dice.fraction() < 0.2) session.step();
		}
		session.advance(0.2);

		same(heard.size(), sent.size(), `values heard, in seed ${seed}`);
		same(complaints(), "", `seed ${seed}`);
		sent.forEach(({ index, value }, place) =>
			assert(
				heard[place].index === index && schemas.isAlike(value, heard[place].value),
				`seed ${seed}, M${index}`,
			),
		);
	}
});

test("a value is refused exactly when it does not fit, with a reason, and leaves nothing on the wire", () => {
	let refused = 0;
	for (const seed of $range(11, 16)) {
		const { session, join, schemas, drawn, complaints } = randomGame(seed, (Lading, schema) =>
			Lading.ToClient(schema),
		);
		const { side, player } = join();
		let [accepted, heard] = [0, 0];
		drawn.forEach(({ draw, fits }, index) => {
			netOf(side)[`M${index}`].On(contextOf(side), (value) => (heard += fits(value) ? 1 : math.huge));
			for (const round of $range(1, 16)) {
				const value = round % 4 === 0 ? draw() : schemas.spoil(draw());
				const thrown = thrownBy(() => netOf(session.server)[`M${index}`].Send(player.expose(), value));
				same(
					has(thrown, `: M${index}`) && has(thrown, ", but must be "),
					!fits(value),
					`seed ${seed}: ${thrown}`,
				);
				if (fits(value)) accepted += 1;
				else refused += 1;
			}
		});
		session.advance(0.2);
		same(heard, accepted, `values heard, in seed ${seed}`);
		same(complaints(), "", `seed ${seed}`);
	}
	assert(refused > 2000, `only ${refused} were refused`);
});

/** An Update's function that turns its draft into `value`, and keeps the draft's own tables wherever it can. */
function changeInto(value: unknown) {
	type Table = Map<unknown, unknown>;
	const merge = (draft: unknown, wanted: unknown): unknown => {
		if (!typeIs(draft, "table") || !typeIs(wanted, "table")) return wanted;
		for (const [key] of draft as Table) if (!(wanted as Table).has(key)) (draft as Table).delete(key);
		for (const [key, item] of wanted as Table) (draft as Table).set(key, merge((draft as Table).get(key), item));
		return draft;
	};
	return (draft: unknown) => merge(draft, value);
}

test("a State takes exactly the values that fit, and is left as it was by any other", () => {
	let refused = 0;
	for (const seed of $range(31, 34)) {
		const { session, schemas, drawn } = randomGame(seed, (Lading, schema, first) => Lading.State(schema, first));
		session.advance(0.2);
		drawn.forEach((own, index) => {
			const state = netOf(session.server)[`M${index}`];
			for (const round of $range(1, 16)) {
				const before = state.Get();
				const value = schemas.spoil(round % 4 === 0 ? own.draw() : before);
				const isUpdate = round % 2 === 0 && typeIs(before, "table") && typeIs(value, "table");
				const thrown = thrownBy(() => (isUpdate ? state.Update(changeInto(value)) : state.Set(value)));
				const note = `seed ${seed}, M${index}: ${thrown}`;
				same(has(thrown, ", but must be "), !own.fits(value), note);
				if (own.fits(value)) continue;
				assert(schemas.isAlike(state.Get(), before), note);
				refused += 1;
			}
		});
	}
	assert(refused > 1500, `only ${refused} were refused`);
});

test("each client has the entries of a StateMap that are for it, through any run of changes, lists and joins", () => {
	interface Entry {
		readonly value: unknown;
		readonly players?: ReadonlyArray<defined>;
	}
	for (const seed of $range(41, 46)) {
		// Keys that are instances travel by number, and others as themselves.
		const isByInstance = seed % 3 === 0;
		const { session, join, dice, schemas, drawn, complaints } = randomGame(seed, (Lading, schema, _, S) =>
			Lading.StateMap(isByInstance ? S.instance("Instance") : S.string(20), S.struct({ Item: schema }), 3),
		);
		const names = ["Workspace", "Lighting", "Players"];
		const keyOn = (side: Side, name: string) => (isByInstance ? side.service(name).expose() : name);
		const clients = [join(), join()];
		const models = drawn.map(() => new Map<string, Entry>());
		for (const round of $range(1, 6)) {
			for (const _ of $range(1, 200)) {
				const index = dice.integer(0, 11);
				const [map, model] = [netOf(session.server)[`M${index}`], models[index]];
				const [name, roll] = [pick(dice, names), dice.fraction()];
				const [key, old] = [keyOn(session.server, name), model.get(name)];
				const Item = old
					? schemas.vary(drawn[index], (old.value as { Item: unknown }).Item)
					: drawn[index].draw();
				const value = { Item };
				if (roll < 0.02) {
					map.Clear();
					model.clear();
				} else if (roll < 0.2) {
					map.Remove(key);
					model.delete(name);
				} else if (roll < 0.5 && old) {
					map.Update(key, changeInto(value));
					model.set(name, { ...old, value });
				} else {
					const listed = clients
						.filter(() => dice.fraction() < 0.5)
						.map(({ player }) => player.expose() as defined);
					const players = roll < 0.7 ? listed : undefined;
					map.Set(key, value, players);
					model.set(name, { value, players: players ?? old?.players });
				}
				if (dice.fraction() < 0.03) session.step();
			}
			if (round % 3 === 0) clients.push(join());
			session.advance(0.1);
			for (const { side, player } of clients) {
				models.forEach((model, index) => {
					const map = netOf(side)[`M${index}`];
					const own = [...model].filter(([, { players }]) => players?.includes(player.expose()!) !== false);
					const note = `seed ${seed}, round ${round}, M${index} on ${side.name}`;
					same(map.All().size(), own.size(), note);
					for (const [name, { value }] of own) {
						assert(schemas.isAlike(map.Get(keyOn(side, name)), value), note);
					}
				});
			}
		}
		same(complaints(), "");
	}
});

test("a State equals the server's through any run of changes, for early and late joiners", () => {
	for (const seed of $range(21, 26)) {
		const { session, join, dice, schemas, drawn, complaints } = randomGame(seed, (Lading, schema, first) =>
			Lading.State(schema, first),
		);
		const clients = [join()];
		const net = netOf(session.server);
		for (const round of $range(1, 6)) {
			for (const _ of $range(1, 120)) {
				const index = dice.integer(0, SCHEMAS_A_GAME - 1);
				const state = net[`M${index}`];
				const player =
					dice.fraction() < 0.5 ? clients[dice.integer(0, clients.size() - 1)].player.expose() : undefined;
				const value = schemas.vary(drawn[index], state.Get(player));
				// An Update cannot turn a table into nil.
				const isUpdate = value !== undefined && dice.fraction() < 0.5;
				if (isUpdate && player === undefined) state.Update(changeInto(value));
				else if (isUpdate) state.UpdateFor(player, changeInto(value));
				else if (player === undefined) state.Set(value);
				else state.SetFor(player, value);
				assert(schemas.isAlike(state.Get(player), value), `seed ${seed}, M${index}`);
				if (player !== undefined && dice.fraction() < 0.1) state.ClearFor(player);
				if (dice.fraction() < 0.05) session.step();
			}
			if (round % 3 === 0) clients.push(join());
			// This is less time than it takes a client to give up on a change and ask for the whole.
			session.advance(0.1);
			for (const { side, player } of clients) {
				for (const [name, state] of pairs(net)) {
					const note = `seed ${seed}, round ${round}, ${name} on ${side.name}`;
					assert(schemas.isAlike(netOf(side)[name].Get(), state.Get(player.expose())), note);
				}
			}
		}
		same(complaints(), "");
	}
});
