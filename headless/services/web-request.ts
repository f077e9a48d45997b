import { FRAME } from "../side";
import { pack } from "../values/varargs";
import type { Server } from "./experience";

/** Which stream of chance decides how long a request takes. */
export type WebService = "data stores" | "memory stores" | "messaging" | "teleports";

const MILD_SECONDS = { out: 2 * FRAME, back: FRAME };
const USUAL_SECONDS = [0.01, 0.2] as const;
const SLOW_SECONDS = [0.2, 0.8] as const;
const SLOW_SHARE = 0.04;

/**
 * Runs a call to one of Roblox's web services, and yields until `request` has returned or thrown. The request has a
 * thread of its own, so it goes on if its caller is cancelled.
 */
export function callWebService<Answer>(server: Server, request: () => Answer): Answer {
	const { scheduler } = server.server;
	return scheduler.awaitCall((finish) => {
		const run = (): void => {
			server.callsUnderWay++;
			const [succeeded, answer] = pcall(request);
			server.callsUnderWay--;
			finish(succeeded, pack(answer));
		};
		scheduler.resume(scheduler.create(run, undefined), pack());
	})[1] as Answer;
}

/** Yields while a request goes out, or while its answer comes back. It never returns on a server that has ended. */
function travel(server: Server, service: WebService, way: "out" | "back", extraSeconds = 0): void {
	const { chance } = server;
	const { scheduler } = server.server;
	const range = chance.strikes(service, SLOW_SHARE) ? SLOW_SECONDS : USUAL_SECONDS;
	if (!chance.isMild) server.server.remark("request-times", undefined, service);
	scheduler.wait(chance.choose(service, MILD_SECONDS[way], range) + extraSeconds);
	// A server that crashes within a frame still runs the rest of that frame's timers.
	while (server.state === "ended") scheduler.suspend();
}

/** Yields while a request goes out, takes effect, and is answered. An error takes as long to come back. */
export function roundTrip<Answer>(server: Server, service: WebService, effect: () => Answer, delay = 0): Answer {
	const delayOut = delay > 0 ? server.chance.choose(service, delay, [0, delay]) : 0;
	travel(server, service, "out", delayOut);
	const [succeeded, answer] = pcall(effect);
	travel(server, service, "back", delay - delayOut);
	return succeeded ? answer : error(answer, 0);
}
