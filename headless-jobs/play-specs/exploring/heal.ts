// The end of an exploration: every fault stops. The game must then let everyone in, grant what was paid for, and answer
// each Request.
import type { Receipt } from "../../../headless/cloud/cloud";
import { join } from "../arrivals";
import type { Participant } from "../participant";
import type { World } from "../world";
import type { WorldServer } from "../world-server";
import { isBanned, listUsers, participantOf } from "./cast";
import { outlastHandlers } from "./hung-requests";
import { isLoading, listProducts, usesSavedData } from "./saved-data";

/** Longer than the usual pause between two tries at a session lock. */
const QUIET_SECONDS = 12;
const MOST_QUIET_WAITS = 10;
/** A player who is kicked this soon after their load has not got back in. */
const STAY_SECONDS = 5;
/** Seconds to skip before each try at joining. A game may turn a player away until a crashed server's lock has run out. */
const PAUSES = [0, 60, 3 * 3600];

/** Plays until loading and saving are over. Of a game's own way of saving, all that shows is that its reads have stopped. */
function settle(world: World, server: WorldServer): void {
	const { clock, cloud, experience } = world;
	const { counts } = cloud.dataStores;
	clock.wait(1);
	if (counts.reads + counts.writes === 0 && experience.isQuiet()) return;
	if (usesSavedData(server)) {
		const hasLoaded = () => server.session.clients.every((client) => !isLoading({ world, server, client }));
		clock.pollUntil(() => experience.isQuiet() && hasLoaded(), MOST_QUIET_WAITS * QUIET_SECONDS);
		return clock.awaitRoundTrip();
	}
	for (const _ of $range(1, MOST_QUIET_WAITS)) {
		const { reads } = counts;
		clock.wait(QUIET_SECONDS);
		if (counts.reads === reads && experience.isQuiet()) return;
	}
}

function findPlayer(world: World, user: number): Participant | undefined {
	return participantOf(world, world.experience.findClient(user));
}

function leave({ world, server, client }: Participant): void {
	world.journal.narrate(client.side.name, "leave");
	server.session.remove(client);
}

function closeOthers(world: World, kept: WorldServer): void {
	const others = world.servers.filter((server) => server !== kept && !server.hasEnded());
	if (others.isEmpty()) return;
	for (const server of others) for (const client of server.session.clients) leave({ world, server, client });
	settle(world, kept);
	for (const { session } of others) session.close();
}

function findOpenReceipt({ cloud }: World, user: number): Receipt | undefined {
	return cloud.receipts.find(({ userId, granted }) => userId === user && !granted);
}

function describeRefusal({ productId, lost, refusal, answering }: Receipt, server: WorldServer): string {
	if (listProducts(server).includes(productId)) {
		return "its OnProduct function throws or cancels, or no package has one";
	}
	if (lost) return "ProcessReceipt was not set, so Roblox dropped the receipt for good";
	return answering > 0 || refusal === undefined ? "ProcessReceipt has not returned" : `ProcessReceipt ${refusal}`;
}

/** What is still wrong for a user who has just joined, if anything is. */
function findFault(world: World, user: number, lastStay: Participant | undefined): string | undefined {
	// A game may mean to ban a player, or to send them on to another place.
	const wasSentOn = world.experience.teleports.some(
		({ from, state }) => from === lastStay?.client && state !== "failed",
	);
	if (isBanned(world, user) || wasSentOn) return undefined;
	const name = world.cloud.userNames.get(user);
	const player = findPlayer(world, user);
	if (!player) {
		return `${name} cannot get back in, though nothing is failing any more. The game kicked them at each of ${PAUSES.size()} joins, over hours.`;
	}
	if (isLoading(player)) {
		return `${name} cannot get back in, though nothing is failing any more. Their saved data never loads.`;
	}
	const receipt = findOpenReceipt(world, user);
	return (
		receipt &&
		`${name} paid for product ${receipt.productId} and has joined again, but it is still not granted: ${describeRefusal(receipt, player.server)}.`
	);
}

/** Leaves only `kept` running, and returns everyone as a player on it. `afterEach` is called after each stage. */
export function heal(world: World, kept: WorldServer, count: number, afterEach: () => void): Array<Participant> {
	world.finishBoot();
	world.journal.narrate(kept.name, "heal");
	world.cloud.dataStores.disturb({ share: 0 });
	for (const server of world.servers) server.awaitThaw();
	closeOthers(world, kept);
	afterEach();

	const users = listUsers(world, count);
	const lastStays = new Map<number, Participant>();
	const faultOf = (user: number) => findFault(world, user, lastStays.get(user));
	for (const pause of PAUSES) {
		const troubled = users.filter((user) => faultOf(user) !== undefined);
		if (pause > 0 && troubled.isEmpty()) break;
		// Roblox hands a server a user's open receipts only as that user joins.
		const leavers = troubled.mapFiltered((user) => findPlayer(world, user));
		leavers.forEach(leave);
		if (!leavers.isEmpty()) settle(world, kept);
		if (pause > 0) world.clock.skip(pause);
		for (const user of troubled) {
			if (!isBanned(world, user) && !findPlayer(world, user)) {
				lastStays.set(user, join(world, kept, { UserId: user }));
			}
		}
		settle(world, kept);
		world.clock.wait(STAY_SECONDS);
		afterEach();
	}
	const [fault] = users.mapFiltered(faultOf) as Array<string | undefined>;
	if (fault !== undefined) error(fault, 0);
	outlastHandlers(world, kept);
	return users.mapFiltered((user) => findPlayer(world, user));
}
