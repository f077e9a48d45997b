import type {
	CrashOptions,
	DataStoreTrouble,
	NewServerOptions,
	PlayClient,
	PlayServer,
	RestartOptions,
} from "../../src/specs";
import { expectArgument, FLAG, FUNCTION, ID, readOptions, SECONDS, SHARE, TEXT, wholeBetween } from "./arguments";
import { join, readJoinOptions } from "./arrivals";
import { WAIT_SECONDS } from "./clock";
import type { Participant } from "./participant";
import { findClientHandle } from "./play-client";
import type { WorldServer } from "./world-server";
import { createSideCalls } from "./side-calls";
import type { World } from "./world";

const NEW_SERVER_OPTIONS = { PlaceId: ID };
const RESTART_OPTIONS = { After: SECONDS };
const CRASH_OPTIONS = { ...RESTART_OPTIONS, AfterWrites: wholeBetween(1, 1e6) };
const TROUBLE_OPTIONS = { Share: SHARE, Delay: SECONDS, Seconds: SECONDS, Lands: FLAG };
/** Long enough for any usual autosave to come round. */
const WRITES_LIMIT_SECONDS = 600;

function crashAfterWrites({ clock }: World, server: WorldServer, writes: number): void {
	server.session.crashAfterWrites(writes);
	const what = `${writes} more data store ${writes === 1 ? "write" : "writes"}, to crash after`;
	clock.waitFor(what, () => server.hasEnded(), WRITES_LIMIT_SECONDS);
}

/** Starts the server that takes the place of one which has ended, once `after` seconds have been skipped. */
export function replaceServer(world: World, ended: WorldServer, after?: number): WorldServer {
	if (after !== undefined) world.clock.skip(after);
	return world.startServer(ended.place, ended.name);
}

function createHandle(world: World, server: WorldServer): PlayServer {
	const { clock, journal } = world;
	const { session } = server;
	const enter = (receiver: unknown): void => {
		if (receiver !== handle) error("Call it with a colon, as in server:Join().", 0);
		world.onUse(world);
	};
	const expectRunning = (): void => {
		if (server.hasEnded()) {
			error("That server has ended. Use the one that Restart, Crash or NewServer returned.", 0);
		}
	};
	/** For a call on the whole world, which any of its servers takes, even one that has ended. */
	const useWorld = (receiver: unknown): void => {
		enter(receiver);
		world.finishBoot();
	};
	const useServer = (receiver: unknown): void => {
		useWorld(receiver);
		expectRunning();
	};
	const close = (): void => {
		server.awaitThaw();
		journal.narrate(server.name, "close");
		session.close();
	};
	const replace = (after: number | undefined) => handleOf(world, replaceServer(world, server, after));

	const handle: PlayServer = {
		...createSideCalls(world, server, session.server, useServer),
		Join(options) {
			enter(this);
			expectRunning();
			return clientHandleOf(join(world, server, readJoinOptions(options)));
		},
		NewServer(options) {
			useWorld(this);
			const { PlaceId = server.place.id } = readOptions<NewServerOptions>(
				"NewServer",
				NEW_SERVER_OPTIONS,
				options,
			);
			const place =
				world.options.places.get(PlaceId) ??
				error(`This play has no place ${PlaceId}. Add it: play({ Places = { [${PlaceId}] = {} } }).`, 0);
			return handleOf(world, world.startServer(place));
		},
		Close() {
			useServer(this);
			close();
		},
		Restart(options) {
			useServer(this);
			const { After } = readOptions<RestartOptions>("Restart", RESTART_OPTIONS, options);
			close();
			return replace(After);
		},
		Crash(options) {
			useServer(this);
			const { After, AfterWrites } = readOptions<CrashOptions>("Crash", CRASH_OPTIONS, options);
			if (AfterWrites === undefined) session.crash();
			else crashAfterWrites(world, server, AfterWrites);
			journal.narrate(
				server.name,
				AfterWrites === undefined ? "crash" : `crash, as write ${AfterWrites} was stored`,
			);
			return replace(After);
		},
		Freeze(seconds) {
			useServer(this);
			expectArgument("The time to freeze for", SECONDS, seconds);
			journal.narrate(server.name, `freeze for ${seconds} s`);
			session.freeze(seconds);
		},
		Wait(seconds) {
			useWorld(this);
			expectArgument("The time to wait", SECONDS, seconds);
			clock.wait(seconds);
		},
		Skip(seconds) {
			useWorld(this);
			expectArgument("The time to skip", SECONDS, seconds);
			journal.narrate(server.name, `skip ${seconds} s`);
			clock.skip(seconds);
		},
		WaitUntil<Result>(isDone: () => Result, seconds = WAIT_SECONDS) {
			useWorld(this);
			expectArgument("What WaitUntil asks", FUNCTION, isDone);
			expectArgument("The time to wait", SECONDS, seconds);
			let result: unknown;
			clock.waitFor(
				"the function of WaitUntil to return true",
				() => (result = isDone()) !== undefined && result !== false,
				seconds,
			);
			return result as Exclude<Result, false | undefined>;
		},
		FailDataStores(trouble) {
			useWorld(this);
			const { Delay, Seconds, Share, Lands } = readOptions<DataStoreTrouble>(
				"FailDataStores",
				TROUBLE_OPTIONS,
				trouble,
			);
			world.cloud.dataStores.disturb({
				share: Share ?? (Delay === undefined ? 1 : 0),
				delay: Delay,
				seconds: Seconds,
				lands: Lands ? 1 : 0,
			});
		},
		Explore(options) {
			enter(this);
			expectRunning();
			return world.stage.explore(handle, options);
		},
		ExpectError(text) {
			enter(this);
			expectArgument("The error to expect", TEXT, text);
			journal.expectError(text);
		},
	};
	world.stage.recorder?.watchCalls(world, server.name, handle);
	return handle;
}

/** What a spec holds of a server. A server that a spec holds stays open when it is empty. */
export function handleOf(world: World, server: WorldServer): PlayServer {
	server.session.isHeld = true;
	return (server.handle ??= createHandle(world, server));
}

/** What a spec holds of a player. */
export function clientHandleOf(player: Participant): PlayClient {
	return findClientHandle(player, (server) => handleOf(player.world, server));
}
