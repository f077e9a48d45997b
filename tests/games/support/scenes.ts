// A small game with one player, who is driven as a play spec drives one.
import { join } from "../../../headless-jobs/play-specs/arrivals";
import { createBareWorld } from "../../../headless-jobs/play-specs/create-bare-world";
import { findClientHandle } from "../../../headless-jobs/play-specs/play-client";
import { handleOf } from "../../../headless-jobs/play-specs/play-server";
import { magnitude, vector3 } from "../../../headless/datatypes/Vector3";
import type { Client } from "../../../headless/network/client";
import type { Side } from "../../../headless/side";
import { positionOf } from "../../../headless/space/parts";
import type { Snapshot } from "../../../headless/tree/snapshot";
import { ladingModel } from "./play";
import { service } from "./scripts";
import { scriptOf } from "./sketches";
import { block, floorOf } from "./worlds";

export function near(actual: Vector3, expected: Vector3, note: string, studs = 0.2): void {
	assert(magnitude(actual.sub(expected)) <= studs, `${note}: expected ${expected}, and got ${actual}`);
}

export const rootOn = (side: Side, { player }: Client): Vector3 =>
	positionOf(side.find(`Workspace.${player.name}.HumanoidRootPart`)!);

interface Scene {
	readonly parts?: Array<Snapshot>;
	readonly server?: string;
	readonly client?: string;
	readonly seed?: number;
	readonly workspace?: Snapshot["properties"];
}

export function begin({ parts = [floorOf(200)], server = "", client = "", seed = 1, workspace }: Scene) {
	const printed = new Array<string>();
	const own = `local player = game.Players.LocalPlayer ${client}`;
	const world = createBareWorld({
		seed,
		signals: seed % 2 === 0 ? "immediate" : "deferred",
		place: [
			{ ...service("Workspace", parts), properties: workspace },
			service("ServerScriptService", [ladingModel([]), scriptOf("Main", server)]),
			service("StarterPlayer", [service("StarterPlayerScripts", [scriptOf("Main", own, "Local")])]),
		],
		onLine: ({ text }) => printed.push(text),
	});
	const first = world.startServer(world.options.firstPlace);
	const player = join(world, first, {});
	const { server: side } = first.session;
	return {
		world,
		first,
		player,
		ann: findClientHandle(player, (other) => handleOf(world, other)),
		part: (name: string) => side.find(`Workspace.${name}`)!.expose<Part>(),
		root: () => rootOn(side, player.client),
		output: () => printed.join("\n"),
	};
}

export const CUBE = vector3(2, 2, 2);
export const coin = (name: string, position: Vector3) => block(name, CUBE, position, { CanCollide: false });
export const WALL = block("Wall", vector3(1, 20, 40), vector3(20, 10, 0));
