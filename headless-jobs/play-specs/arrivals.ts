// The two ways in which a player comes to a server: by joining, and by a teleport.
import { gameOf } from "../../headless/game";
import type { Client } from "../../headless/network/client";
import { Dice } from "../../headless/values/dice";
import type { JoinOptions } from "../../src/specs";
import {
	expectEntries,
	FLAG,
	ID,
	LIST,
	readOptions,
	SECONDS,
	SHARE,
	TABLE,
	TEXT,
	WHOLE,
	wholeBetween,
} from "./arguments";
import { hasLoader030OrNewer, importFromLoader, refuseOldLoader } from "../support/loader-files";
import { runOn } from "./run-on";
import { isInGame, type Participant } from "./participant";
import type { WorldServer } from "./world-server";
import type { World } from "./world";

const JOIN_OPTIONS = {
	UserId: WHOLE,
	Name: TEXT,
	Latency: SECONDS,
	Loss: SHARE,
	Passes: LIST,
	Groups: TABLE,
	Premium: FLAG,
	LaunchData: TEXT,
	Saved: TABLE,
	OldSaved: TABLE,
};
export const TELEPORT_SECONDS = 60;

/** Long enough to outlast the lock of a server that has crashed. */
const SEED_SECONDS = 120;
const RANK = wholeBetween(0, 255);
/** How long after a server's start its first player may come. */
const LATEST_EARLY_JOIN_SECONDS = 1;

const defaultNameOf = (userId: number) => `Player${math.abs(userId)}`;

export function readJoinOptions(given: JoinOptions | undefined): JoinOptions {
	const options = readOptions<JoinOptions>("Join", JOIN_OPTIONS, given);
	expectEntries("Passes", WHOLE, ID, options.Passes ?? []);
	expectEntries("Groups", ID, RANK, options.Groups ?? {});
	return options;
}

/** Waits for a moment during the boot. Under half of the even seeds that is the first frame, before any yield has ended. */
function awaitEarlyMoment({ clock, stage }: World, server: WorldServer): void {
	const seconds = stage.seed % 4 === 2 ? 0 : new Dice(stage.seed).fraction() * LATEST_EARLY_JOIN_SECONDS;
	clock.runUntil(() => server.booting.hasSettled([]), seconds);
}

/** Returns a function that says whether the data store has the values yet. */
function seedSaved(
	{ clock }: World,
	server: WorldServer,
	userId: number,
	{ Saved = {}, OldSaved = {} }: JoinOptions,
): () => boolean {
	const side = server.session.server;
	if (!hasLoader030OrNewer(side)) refuseOldLoader("Saved, in Join,");
	const seed = () => importFromLoader(side, "testing/server/seed-saved").seedSaved(userId, Saved, OldSaved);
	return runOn(clock, side, "Join", seed)[1] as () => boolean;
}

function awaitSeed(world: World, client: Client, isStored: () => boolean): void {
	// A spec that has disturbed the data stores means to see the game before the load.
	if (!world.areDataStoresDisturbed()) world.clock.runUntil(() => isStored() || !client.connected, SEED_SECONDS);
}

/** A UserId that no server has seen, and whose default name is free. */
function findNewUserId({ cloud: { userNames } }: World): number {
	const names = new Set([...userNames].map(([, name]) => name));
	let userId = -1;
	while (userNames.has(userId) || names.has(defaultNameOf(userId))) userId--;
	return userId;
}

/** Returns once the player's client has booted, or has been kicked. */
export function join(world: World, server: WorldServer, options: JoinOptions): Participant {
	const { UserId, Name, Latency, Loss, Passes, Groups, Premium, LaunchData } = options;
	const isSeeded = options.Saved !== undefined || options.OldSaved !== undefined;
	const { clock, cloud, journal } = world;
	const { session } = server;
	// Only a server that has booted knows its saved parts.
	const isEarly = !isSeeded && world.isUnbooted(server);
	if (isEarly) awaitEarlyMoment(world, server);
	else world.finishBoot();
	server.awaitThaw();

	const userId = UserId ?? findNewUserId(world);
	const name = Name ?? cloud.userNames.get(userId) ?? defaultNameOf(userId);
	const twin = session.clients.find(
		({ player, isCutOff }) => !isCutOff && (player.get("UserId") === userId || player.name === name),
	);
	if (twin) error(`${twin.player.name} is in the game already, with that UserId or Name.`, 0);

	const isSeedStored = isSeeded ? seedSaved(world, server, userId, options) : undefined;
	journal.narrate(name, server.name === "server" ? "join" : `join ${server.name}`);
	if (isEarly && !server.booting.hasSettled([])) {
		journal.note(`${name} joined while scripts were still starting, as the first player of a live server does.`);
	}
	const client = session.join({
		userId,
		name,
		latency: clock.chooseLatency(Latency),
		loss: Loss,
		passes: Passes,
		groups: Groups as ReadonlyMap<number, number> | undefined,
		premium: Premium,
		launchData: LaunchData,
	});
	if (!world.journal.visitors.includes(userId)) world.journal.visitors.push(userId);
	world.finishBoot();
	server.awaitBoot(client);
	if (isSeedStored) awaitSeed(world, client, isSeedStored);
	return { world, server, client };
}

/** Returns the same user on the server where they arrive, once their client has booted there. */
export function awaitTeleport(traveller: Participant, seconds: number): Participant {
	const { world, client } = traveller;
	const { name } = client.side;
	const latest = () => world.experience.teleports.filter(({ from }) => from === client).pop();
	// A game may try again after a failure, for as long as the player is there.
	const isOver = () => {
		const state = latest()?.state;
		return state === "arrived" || state === "left" || (state !== "underWay" && !isInGame(traveller));
	};
	world.clock.runUntil(isOver, seconds);

	const teleport = latest();
	if (teleport?.arrival) {
		const destination = gameOf(teleport.arrival);
		const server =
			world.servers.find(({ session }) => session === destination) ??
			error(`${name} arrived on a server that has since ended.`, 0);
		world.journal.narrate(name, `arrive on ${server.name}, of place ${server.place.id}`);
		server.awaitBoot(teleport.arrival);
		return { world, server, client: teleport.arrival };
	}
	if (teleport?.state === "left") {
		const { placeId } = teleport;
		error(
			`${name} was teleported to place ${placeId}, which this play lacks. Add it: play({ Places = { [${placeId}] = {} } }).`,
			0,
		);
	}
	const reason = !teleport
		? "the game began none"
		: teleport.state === "failed"
			? `it failed: ${teleport.failure}`
			: "it is still under way";
	error(
		isOver()
			? `${name} left the game without a teleport.`
			: `Waited ${seconds} s for a teleport of ${name}, but ${reason}.`,
		0,
	);
}
