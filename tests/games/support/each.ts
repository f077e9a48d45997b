import type { Game } from "../../../headless/game";
import type { Side } from "../../../headless/side";
import { test } from "./harness";
import type { Setup } from "./play";

/** A test that is run under both signal modes and several seeds. */
export function testEverywhere(name: string, body: (setup: Setup) => void, seeds = 4) {
	for (const signals of ["deferred", "immediate"] as const) {
		test(`${name} (${signals})`, () => {
			for (const seed of $range(1, seeds)) body({ signals, seed });
		});
	}
}

/** An Initializer that is a service, whose Init is `body`, with `Lading`, `self` and `context` in scope. */
export function service(body: string, others = "") {
	return `local Lading = require(game.ReplicatedStorage.Lading) local Service = {} function Service:Init(context) ${body} end ${others} return Lading.Service(Service)`;
}

/** Acts as a script of the server would, and then lets a moment pass. */
export function onServer(session: Game, act: (model: DataModel, make: typeof create) => void, seconds = 0.3) {
	const { server } = session;
	current = server;
	server.spawn(() => act(server.root.expose() as DataModel, create));
	session.advance(seconds);
}

let current: Side;

function create<Class extends keyof Instances>(className: Class, name: string, parent?: Instance, tag?: string) {
	const instance = current.create(className, name).expose() as Instances[Class];
	if (tag !== undefined) instance.AddTag(tag);
	instance.Parent = parent;
	return instance;
}

/** What a side holds that a leak would add to. */
export function census(side: Side) {
	const [instances, threads] = [side.root.descendants().size(), side.scheduler.liveThreads()];
	return `${side.name}: ${instances} instances, ${side.connections} connections, ${threads} threads, ${side.sharedGlobals.size()} globals`;
}
