import type { Game } from "../../headless/game";
import type { Side } from "../../headless/side";
import { describeFrames, gameFrames } from "../../headless/threads/stack";
import type { GameLine } from "../protocol";
import { mayYetCome } from "./may-yet-come";
import { sidesOf } from "./open-game";

/** The calls of Lading, in any release, that give up in time and say why. */
const PATIENT_CALLS = ["Remote", "Call"];

/** How long play may go on for a child that the game has the means to make, such as a round's boss. */
const LONGEST_SECONDS = 600;

export interface Patience {
	readonly seconds: number;
	/** What to do about a wait that would have ended later. */
	readonly advice: string;
	/** What lets game time pass. */
	readonly clock: Pick<Game, "advanceUntil">;
	/** The threads that have been told of, and are not told of again. */
	readonly known?: WeakSet<thread>;
}

interface Wait {
	readonly side: Side;
	readonly thread: thread;
	/** The engine's call that the thread waits in. Without one, the thread is in one of `PATIENT_CALLS`. */
	readonly call?: string;
}

function isInPatientCall(thread: thread): boolean {
	return gameFrames(thread).some(
		({ source, name }) => PATIENT_CALLS.includes(name) && source.find("@rbxts.lading", 1, true)[0] !== undefined,
	);
}

function findWait(side: Side, thread: thread): Wait | undefined {
	const state = side.scheduler.stateOf(thread);
	if (!state || state.owner?.stopped || coroutine.status(thread) === "dead") return undefined;
	const call = state.openWait?.();
	return call !== undefined || isInPatientCall(thread) ? { side, thread, call } : undefined;
}

function describeWait({ side, thread, call }: Wait, seconds: number, advice: string): GameLine {
	const text = `${seconds} s after play ended, a script was still waiting in ${call}.\n  ${advice}`;
	return { side: side.name, kind: "error", text, trace: describeFrames(gameFrames(thread)) };
}

/**
 * Play may end before a wait can show that it is hopeless. So this plays on while anything still waits for what is not
 * there, and returns an error for each wait that outlasts that too.
 */
export function outlastWaits(session: Game, patience: Patience): Array<GameLine> {
	const { seconds, advice, clock, known } = patience;
	// Only those that were under way as play ended: a game may begin new ones for ever.
	let waits = new Array<Wait>();
	for (const side of sidesOf(session)) {
		for (const thread of side.scheduler.threads()) {
			const wait = known?.has(thread) ? undefined : findWait(side, thread);
			if (wait) waits.push(wait);
		}
	}
	const dropEnded = (): boolean => {
		const present = new Set(sidesOf(session));
		waits = waits.filter(({ side, thread, call }) => {
			const now = present.has(side) ? findWait(side, thread) : undefined;
			return now !== undefined && now.call === call;
		});
		return waits.isEmpty();
	};
	clock.advanceUntil(dropEnded, seconds);
	const hopeful = new Set(waits.filter(({ call }) => call !== undefined && mayYetCome(session, call)));
	if (!hopeful.isEmpty() && seconds < LONGEST_SECONDS) {
		clock.advanceUntil(() => dropEnded() || !waits.some((wait) => hopeful.has(wait)), LONGEST_SECONDS - seconds);
	}

	for (const { thread } of waits) known?.add(thread);
	const keyOf = ({ side, text, trace }: GameLine) => `${side} ${trace} ${text}`;
	return waits
		.filter(({ call }) => call !== undefined)
		.map((wait) => describeWait(wait, hopeful.has(wait) ? LONGEST_SECONDS : seconds, advice))
		.sort((left, right) => keyOf(left) < keyOf(right));
}
