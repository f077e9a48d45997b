// Large states, each changed in three ways. They run on the bare engine, so that Lading's own Luau is what is timed.
import type { MessageLibrary } from "../../src/messages/types";
import type { SchemaLibrary } from "../../src/schema/types";
import { runBareServer } from "./bare-engine";
import { createInstance, lastConnected, sent } from "./bare-instance";
import { cpuSecondsOf } from "./measure";
import { withLading } from "./workload";

type Lading = MessageLibrary & { readonly Schema: SchemaLibrary };

interface Server {
	readonly Lading: Lading;
	readonly module: Instance;
	readonly players: ReadonlyArray<Player>;
}

/** Declares and fills a state, and returns what changes it in each frame. */
type Prepare = (server: Server) => (frame: number) => void;

interface Workload {
	readonly title: string;
	readonly ways: Readonly<Record<"getAndSet" | "update" | "stateMap", Prepare>>;
}

const PLAYERS = 50;
const createVector = ((lune.luau.load as Callback)("return vector.create") as Callback)() as (
	...parts: Array<number>
) => Vector3;

function createItem(index: number) {
	return { Id: index, Name: `Item ${index}`, Count: 1, Level: index % 100, IsEquipped: false };
}

function createEntity(index: number, frame = 0) {
	return { Position: createVector(index, frame, -index), Hp: 100, Kind: "Zombie" };
}

/** Which of `size` things is the frame's change number `turn`. Those of one frame are all different. */
function chosen(frame: number, turn: number, size: number): number {
	return ((frame * 7919 + turn * 13) % size) + 1;
}

/** Each player has `size` items of their own, one of which changes. */
function inventories(size: number): Workload["ways"] {
	const itemSchema = (S: SchemaLibrary) =>
		S.struct({
			Id: S.integer(0, 1e6),
			Name: S.string(32),
			Count: S.integer(0, 9999),
			Level: S.integer(0, 100),
			IsEquipped: S.boolean(),
		});
	const declareState = ({ Lading, module, players }: Server) => {
		const S = Lading.Schema;
		const { Bag } = Lading.Messages(module, { Bag: Lading.State(S.array(itemSchema(S), size), []) });
		const items = table.create(size, 0).map((_, index) => createItem(index + 1));
		for (const player of players) Bag.SetFor(player, items);
		return Bag;
	};
	const toggle = (item: { IsEquipped: boolean }) => {
		item.IsEquipped = !item.IsEquipped;
	};
	return {
		getAndSet: (server) => {
			const Bag = declareState(server);
			return (frame) =>
				server.players.forEach((player, turn) => {
					const items = Bag.Get(player);
					toggle(items[chosen(frame, turn, size) - 1]);
					Bag.SetFor(player, items);
				});
		},
		update: (server) => {
			const Bag = declareState(server);
			return (frame) =>
				server.players.forEach((player, turn) =>
					Bag.UpdateFor(player, (items) => toggle(items[chosen(frame, turn, size) - 1])),
				);
		},
		stateMap: ({ Lading, module, players }) => {
			const [S, total] = [Lading.Schema, size * PLAYERS];
			const { Items } = Lading.Messages(module, {
				Items: Lading.StateMap(S.integer(1, total), itemSchema(S), total),
			});
			players.forEach((player, turn) => {
				for (const index of $range(1, size)) Items.Set(turn * size + index, createItem(index), [player]);
			});
			return (frame) =>
				players.forEach((_, turn) => Items.Update(turn * size + chosen(frame, turn, size), toggle));
		},
	};
}

/** Everyone has `size` entities, of which `batches` times `batchSize` move. A State is got or updated once for a batch. */
function entities(size: number, batches: number, batchSize: number): Workload["ways"] {
	type Entities = Map<number, ReturnType<typeof createEntity>>;
	const entitySchema = (S: SchemaLibrary) =>
		S.struct({ Position: S.Vector3(), Hp: S.integer(0, 100), Kind: S.string(16) });
	const declareState = ({ Lading, module }: Server) => {
		const S = Lading.Schema;
		const schema = S.map(S.integer(1, size), entitySchema(S), size);
		const { World } = Lading.Messages(module, { World: Lading.State(schema, new Map()) });
		const all: Entities = new Map();
		for (const id of $range(1, size)) all.set(id, createEntity(id));
		World.Set(all);
		return World;
	};
	const moveBatch = (all: Entities, frame: number, batch: number) => {
		for (const turn of $range(batch * batchSize, (batch + 1) * batchSize - 1)) {
			const id = chosen(frame, turn, size);
			all.get(id)!.Position = createVector(id, frame, -id);
		}
	};
	return {
		getAndSet: (server) => {
			const World = declareState(server);
			return (frame) => {
				for (const batch of $range(0, batches - 1)) {
					const all = World.Get();
					moveBatch(all, frame, batch);
					World.Set(all);
				}
			};
		},
		update: (server) => {
			const World = declareState(server);
			return (frame) => {
				for (const batch of $range(0, batches - 1)) World.Update((all) => moveBatch(all, frame, batch));
			};
		},
		stateMap: ({ Lading, module }) => {
			const S = Lading.Schema;
			const { World } = Lading.Messages(module, {
				World: Lading.StateMap(S.integer(1, size), entitySchema(S), size),
			});
			for (const id of $range(1, size)) World.Set(id, createEntity(id));
			return (frame) => {
				for (const turn of $range(0, batches * batchSize - 1)) {
					const id = chosen(frame, turn, size);
					if (batchSize === 1) World.Set(id, createEntity(id, frame));
					else World.Update(id, (entity) => (entity.Position = createVector(id, frame, -id)));
				}
			};
		},
	};
}

export function listWorkloads(): Array<Workload> {
	return [
		{ title: "500 items each, one changed for each player", ways: inventories(500) },
		{ title: "5,000 items each, one changed for each player", ways: inventories(5000) },
		{ title: "1,000 entities, 50 set one by one", ways: entities(1000, 50, 1) },
		{ title: "10,000 entities, 50 set one by one", ways: entities(10_000, 50, 1) },
		{ title: "10,000 entities, 500 changed", ways: entities(10_000, 1, 500) },
		{ title: "100,000 entities, 500 changed", ways: entities(100_000, 1, 500) },
	];
}

/** Starts a server for this way, and returns the function that measures one of its frames. */
export function sampler(prepare: Prepare): () => { readonly microseconds: number; readonly bytes: number } {
	const shared: { Lading?: Lading } = {};
	const root = runBareServer(withLading([], "_G.Lading = require(script.Parent.Loader)"), shared);
	const createIn = (service: string, className: string) => {
		const made = createInstance(className);
		made.Parent = (root as unknown as DataModel).GetService(service as "Players") as never;
		return made as unknown;
	};
	const players = table.create(PLAYERS, 0).map(() => createIn("Players", "Player") as Player);
	const module = createIn("ReplicatedStorage", "ModuleScript") as Instance;
	const change = prepare({ Lading: shared.Lading!, module, players });
	const { Heartbeat, OnServerEvent } = lastConnected;
	for (const player of players) OnServerEvent(player, "hello", 1);

	let frame = 0;
	const playFrame = () => {
		change(++frame);
		Heartbeat();
	};
	return () => {
		const firstFrame = frame;
		sent.bytes = 0;
		const microseconds = cpuSecondsOf(playFrame) * 1e6;
		assert(sent.bytes > 0, "nothing was sent");
		return { microseconds, bytes: sent.bytes / (frame - firstFrame) / PLAYERS };
	};
}
