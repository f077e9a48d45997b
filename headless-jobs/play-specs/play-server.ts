import type { DataStoreTrouble, JoinOptions, PlayClient, PlayServer } from "../../src/specs";
import { BOOT_LIMIT_SECONDS } from "../support/booting";
import { expectArgument, FUNCTION, readOptions, SECONDS, SHARE, TEXT, WHOLE } from "./arguments";
import { createClient, WAIT_SECONDS } from "./play-client";
import type { Playthrough } from "./playthrough";
import { createSideCalls } from "./side-calls";

const JOIN_OPTIONS = { UserId: WHOLE, Name: TEXT, Latency: SECONDS, Loss: SHARE };
const TROUBLE_OPTIONS = { Share: SHARE, Delay: SECONDS, Seconds: SECONDS };

function join(play: Playthrough, { UserId, Name, Latency, Loss }: JoinOptions): PlayClient {
	const { session, booting, cloud } = play;
	// Someone new, also to the servers before this one.
	let userId = UserId ?? -1;
	while (UserId === undefined && cloud.userNames.has(userId)) userId--;
	const name = Name ?? cloud.userNames.get(userId) ?? `Player${math.abs(userId)}`;
	const twin = session.clients.find(({ player }) => player.get("UserId") === userId || player.name === name);
	if (twin) error(`${twin.player.name} is in the game already, with that UserId or Name.`, 0);

	play.journal.narrate(name, "join");
	const client = session.join({ userId, name, latency: play.chooseLatency(Latency), loss: Loss });
	play.waitFor(`${name} to boot`, () => !client.connected || booting.hasSettled([client]), BOOT_LIMIT_SECONDS);
	const unfinished = client.connected ? booting.findUnfinished(client.side) : undefined;
	return unfinished === undefined ? createClient(play, client) : error(unfinished, 0);
}

/** Boots a server, and returns what a spec holds of it. */
export function startServer(play: Playthrough): PlayServer {
	play.startServer();
	const { session } = play;
	const use = (receiver: unknown, outlivesServer = false): void => {
		if (receiver !== server) error("Call it with a colon, as in server:Join().", 0);
		play.stage.onUse(play);
		if (session !== play.session && !outlivesServer) {
			error("That server has ended. Use the one that Restart or Crash returned.", 0);
		}
	};
	const replace = (how: "close" | "crash"): PlayServer => {
		play.endServer(how);
		return startServer(play);
	};

	const server: PlayServer = {
		...createSideCalls(play, session.server, use),
		Join(options) {
			use(this);
			return join(play, readOptions<JoinOptions>("Join", JOIN_OPTIONS, options));
		},
		Restart() {
			use(this);
			return replace("close");
		},
		Crash() {
			use(this);
			return replace("crash");
		},
		Wait(seconds) {
			use(this);
			expectArgument("The time to wait", SECONDS, seconds);
			play.runUntil(() => false, seconds);
		},
		WaitUntil<Result>(isDone: () => Result, seconds = WAIT_SECONDS) {
			use(this);
			expectArgument("What WaitUntil asks", FUNCTION, isDone);
			expectArgument("The time to wait", SECONDS, seconds);
			let result: unknown;
			play.waitFor(
				"the function of WaitUntil to return true",
				() => (result = isDone()) !== undefined && result !== false,
				seconds,
			);
			return result as Exclude<Result, false | undefined>;
		},
		FailDataStores(trouble) {
			use(this, true);
			const { Delay, Seconds, Share } = readOptions<DataStoreTrouble>("FailDataStores", TROUBLE_OPTIONS, trouble);
			play.cloud.dataStores.disturb({
				share: Share ?? (Delay === undefined ? 1 : 0),
				delay: Delay,
				seconds: Seconds,
			});
		},
		ExpectError(text) {
			use(this, true);
			expectArgument("The error to expect", TEXT, text);
			play.journal.expectError(text);
		},
	};
	return server;
}
