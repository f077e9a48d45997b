import type { Game } from "../../headless/game";
import type { Side } from "../../headless/side";
import { describeFrames, gameFrames } from "../../headless/threads/stack";
import type { GameLine } from "../protocol";
import { sendLine } from "./messages";

const EXTRA_SECONDS = 30;
/** The calls of Lading, in any release, that give up in time and say why. */
const PATIENT_CALLS = ["Remote", "Call"];

interface Wait {
	readonly side: Side;
	readonly thread: thread;
	/** The engine's call that it is in. Without one, it is in a patient call. */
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

function describeWait({ side, thread, call }: Wait): GameLine {
	const advice = "If that is to come later, give the wait a timeout, or play for more --seconds.";
	const text = `${EXTRA_SECONDS} s after play ended, a script was still waiting in ${call}.\n  ${advice}`;
	return { side: side.name, kind: "error", text, trace: describeFrames(gameFrames(thread)) };
}

/**
 * Play may end before a wait can show that it is hopeless. So this plays on while anything still waits for what is not
 * there, and tells of the waits that outlast that too.
 */
export function outlastWaits(session: Game): Array<GameLine> {
	const sides = () => [session.server, ...session.clients.map(({ side }) => side)];
	// Only those that were under way as play ended: a game may begin new ones for ever.
	let waits = new Array<Wait>();
	for (const side of sides()) {
		for (const wait of side.scheduler.threads().mapFiltered((thread) => findWait(side, thread))) waits.push(wait);
	}
	session.runUntil(() => {
		const present = new Set(sides());
		waits = waits.filter(({ side, thread, call }) => {
			const now = present.has(side) ? findWait(side, thread) : undefined;
			return now !== undefined && now.call === call;
		});
		return waits.isEmpty();
	}, EXTRA_SECONDS);

	const keyOf = ({ side, text, trace }: GameLine) => `${side} ${trace} ${text}`;
	const lines = waits.filter(({ call }) => call !== undefined).map(describeWait);
	lines.sort((left, right) => keyOf(left) < keyOf(right)).forEach(sendLine);
	return lines;
}
