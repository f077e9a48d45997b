// Finds a Request whose handler never returns. Nothing else would tell of one that only an exploiter calls.
//
// A handler may be slow, or may wait for a data store, or for a player who has since left. So it is judged only once all
// is healed, and only for a caller who is still there. Most callers are gone by then, so the explorer first repeats the
// calls that it never saw answered.
import { describeFrames, gameFrames } from "../../../headless/threads/stack";
import type { UnansweredCall } from "../../../src/messages/declared-message";
import { hasLoadedFolder, hasLoader030OrNewer, importFromLoader } from "../../support/loader-files";
import { fullNameOf } from "../declared-messages";
import type { World } from "../world";
import type { WorldServer } from "../world-server";
import type { StepOf } from "./step";

/** Game time that a handler gets, once nothing is failing any more. */
const LONGEST_SECONDS = 600;
/** Each suspect keeps its server in memory. The limit is for each message, so that a slow one crowds out no other. */
const SUSPECTS_KEPT = 4;
const ADVICE = "Its caller gets no reply. Give what the handler waits for a timeout, or allow this with ExpectError.";

const keyOf = (call: UnansweredCall): string => `${call.player.UserId} ${fullNameOf(call)}`;

/** Sorted, so that a seed repeats. */
function listUnanswered({ session: { server } }: WorldServer): Array<UnansweredCall> {
	if (!hasLoader030OrNewer(server) || !hasLoadedFolder(server, "messages")) return [];
	const calls = importFromLoader(server, "testing/server/unanswered-calls").listUnansweredCalls();
	// A Request with a longer Timeout is meant to wait that long.
	return calls.filter(({ timeout }) => timeout < LONGEST_SECONDS).sort((left, right) => keyOf(left) < keyOf(right));
}

function isOver(handlerThread: thread): boolean {
	return coroutine.status(handlerThread) === "dead";
}

interface Suspect {
	readonly message: string;
	readonly step: StepOf<"act">;
	readonly thread: thread;
	readonly server: WorldServer;
}

/** The latest calls of exploiters that have not been seen to be answered. */
export class SuspectCalls {
	/** By the sender's UserId and the message's name. */
	private readonly latestSends = new Map<string, StepOf<"act">>();
	private readonly seenThreads = new WeakSet<thread>();
	private suspects = new Array<Suspect>();

	constructor(private readonly world: World) {}

	noteStep(step: StepOf<"act">): void {
		if (step.action.call === "Send") this.latestSends.set(`${step.user} ${step.action.message}`, step);
	}

	/** To be called between moves, so that a call is seen before its player or its server goes. */
	look(): void {
		if (this.latestSends.isEmpty()) return;
		// A server that closes ends the threads of its handlers, which have then not returned.
		this.suspects = this.suspects.filter(
			({ thread, server }) => !isOver(thread) || server.session.state !== "running",
		);
		for (const server of this.world.servers) {
			for (const call of listUnanswered(server)) if (!this.seenThreads.has(call.thread)) this.add(call, server);
		}
	}

	/** The steps that made those calls, oldest first. */
	listSteps(): Array<StepOf<"act">> {
		this.look();
		return this.suspects.map(({ step }) => step);
	}

	private add(call: UnansweredCall, server: WorldServer): void {
		const { suspects } = this;
		const [message, step] = [fullNameOf(call), this.latestSends.get(keyOf(call))];
		this.seenThreads.add(call.thread);
		// A call by the game's own client has no step, and that client sees its timeout.
		if (!step) return;
		const earlier = suspects.filter((other) => other.message === message);
		if (earlier.size() === SUSPECTS_KEPT) suspects.remove(suspects.indexOf(earlier[0]));
		suspects.push({ message, step, thread: call.thread, server });
	}
}

/** The handler's own frames, or else its first line: a handler that returned a Promise has no frames left. */
function describeWhere({ thread, handler }: UnansweredCall): string {
	const [source, line] = debug.info(handler, "sl");
	const frames = gameFrames(thread);
	return frames.some((frame) => frame.source === source) ? describeFrames(frames) : `${source}:${line}\n`;
}

/** Plays on while a handler on that server has not returned, and records an error for each that never does. */
export function outlastHandlers({ clock, journal }: World, server: WorldServer): void {
	// Only those that are under way now: a game may begin new ones for ever.
	let waiting = listUnanswered(server);
	const haveAllEnded = (): boolean => {
		waiting = waiting.filter(({ thread, player }) => !isOver(thread) && player.Parent !== undefined);
		return waiting.isEmpty() || server.hasEnded();
	};
	// The time is played and not skipped, since a skip would give a loop of short waits only one turn.
	if (clock.advanceUntil(haveAllEnded, LONGEST_SECONDS)) return;
	for (const call of waiting) {
		const text = `The handler of ${fullNameOf(call)} had still not returned after ${LONGEST_SECONDS} s, though nothing was failing.\n  ${ADVICE}`;
		journal.addError({ side: server.name, kind: "error", text, trace: describeWhere(call) });
	}
}
