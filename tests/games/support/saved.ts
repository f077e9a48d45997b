import { Game } from "../../../headless/game";
import type { Client } from "../../../headless/network/client";
import type { OutputLine } from "../../../headless/options";
import { Experience } from "../../../headless/services/experience";
import type { Snapshot } from "../../../headless/tree/snapshot";
import type { PlayerRecord } from "../../../src/saved/server/record";
import { service } from "./each";
import { has } from "./harness";
import { LADING } from "./net";
import { ladingModel, type Setup } from "./play";
import { folder, instance, module, packageOf } from "./sketches";

export const SETTINGS = `Saved = { Store = "Players", Products = { GemPack = 1234 } }`;
export const PETS = `S.struct({ Gems = S.integer(0, 1000), Pets = S.array(S.string(8), 200) }), { Gems = 0, Pets = {} }`;

interface Sides {
	readonly server?: string;
	readonly client?: string;
	readonly needs?: string;
	readonly children?: Array<Snapshot>;
}

export function savedModule(declaration: string) {
	return `${LADING} return Lading.Saved(script, ${declaration})`;
}

/** A package with one Saved, which its Inits have in scope as `Saved`, and which `run` has under the package's name. */
export function savedPackage(
	name: string,
	declaration = PETS,
	{ server = "", client, needs, children = [] }: Sides = {},
) {
	const initializer = (body: string) =>
		`local Saved = require(script.Parent.Parent.Shared.Saved) _G.${name} = Saved ${service(body)}`;
	return packageOf(name, {
		needs,
		server: initializer(server),
		client: client === undefined ? undefined : initializer(client),
		children: [folder("Shared", [module("Saved", savedModule(declaration)), ...children])],
	});
}

/**
 * Runs Luau on a server until it returns, and gives its results as text, or what it threw. Each Saved is in scope by its
 * package's name, and each player by theirs.
 */
export function run(server: Game, code: string, seconds = 40): string {
	let outcome: string | undefined;
	const chunk = server.server.create("ModuleScript", "Test");
	const names = ["Pets", "Quests"].map((name) => `local ${name} = _G.${name}`);
	const players = ["Ann", "Bob", "Cat"].map(
		(name) => `_G.${name} = game.Players:FindFirstChild("${name}") or _G.${name} local ${name} = _G.${name}`,
	);
	chunk.source = `local Lading = game.ReplicatedStorage:FindFirstChild("Lading") and require(game.ReplicatedStorage.Lading)
		${names.join(" ")} ${players.join(" ")}
		local results = table.pack(pcall(function() ${code} end))
		for index = 2, results.n do results[index] = tostring(results[index]) end
		return table.concat(results, " ", 2, results.n)`;
	server.server.spawn(() => (outcome = server.server.modules.require(chunk) as string));
	server.runUntil(() => outcome !== undefined, seconds);
	return outcome ?? "still running";
}

const USER_IDS: Record<string, number> = { Ann: 1, Bob: 2, Cat: 3 };

/** Servers that share their data stores. Unless a package has a client, none is delivered to. */
export function createWorld(packages: Array<Snapshot> = [savedPackage("Pets")], setup: Setup = {}) {
	const experience = new Experience<Game>({});
	const lines = new Array<OutputLine>();
	const { dataStores } = experience.cloud;
	const startPlace = (place: Array<Snapshot>, options: Setup = {}) => {
		const server = new Game(
			place,
			{ seed: 1, ...setup, ...options, onOutput: (line) => lines.push(line) },
			experience,
		);
		server.start();
		experience.advance(0.1);
		return server;
	};
	const start = (others = packages, options: Setup = {}) => {
		const hasClients = others.some(({ children }) => children!.some(({ name }) => name === "Client"));
		const settings = `${options.settings ?? setup.settings ?? SETTINGS}, DeliverToClients = ${hasClients}`;
		return startPlace(
			[instance("ServerScriptService", "ServerScriptService", [ladingModel(others, { settings })])],
			options,
		);
	};
	const textOf = (isWanted: (line: OutputLine) => boolean) => lines.filter(isWanted).map(({ text }) => text);
	return {
		experience,
		dataStores,
		start,
		startPlace,
		join: (server: Game, name = "Ann", seconds = 1): Client => {
			const client = server.join({ name, userId: USER_IDS[name] });
			experience.advance(seconds);
			return client;
		},
		record: (name = "Ann") => dataStores.get("Players", tostring(USER_IDS[name])) as PlayerRecord,
		/** A part's value as the record has it. */
		stored: (name = "Ann", part = "Pets") => {
			const record = dataStores.get("Players", tostring(USER_IDS[name])) as PlayerRecord | undefined;
			const own = (typeIs(record, "table") ? (record as Partial<PlayerRecord>).Data?.__Lading : undefined) as
				{ Parts?: Record<string, Record<string, unknown>> } | undefined;
			return own?.Parts?.[part] ?? {};
		},
		said: (side = "server") => textOf((line) => line.kind === "print" && line.side === side).join(" "),
		// Most of these games have no use for the product in their Settings.
		complaints: () => textOf(({ kind, text }) => kind !== "print" && !has(text, "(unhandled-product)")).join("\n"),
	};
}

/** A record that nobody holds, with this `Data`. */
export function recordOf(data: object, metaData: object = {}) {
	return { Data: data, MetaData: { SessionLoadCount: 1, ...metaData }, GlobalUpdates: [0, []] };
}

/** A record with one part, Pets. */
export function petsRecord(value: unknown, version = 0) {
	return recordOf({ __Lading: { Format: 1, Parts: { Pets: value }, Versions: { Pets: version }, Purchases: [] } });
}

export const addGems = (name: string, gems: number) => `Pets:Update(${name}, function(data) data.Gems += ${gems} end)`;
export const gift = (from: string, to: string, gems: number) =>
	`Lading.Together(function() ${addGems(from, -gems)} ${addGems(to, gems)} end)`;
