import type { Side } from "../../headless/side";
import type { Owner } from "../../headless/threads/scheduler";
import type { Origin, Tracer } from "../in-game/spec-host";

/** The engine hands a thread's owner on to the threads and connections that it makes. So each spec gets an owner of its own. */
export function createTracer(side: Side): Tracer {
	const { scheduler } = side;
	const originsByOwner = new WeakMap<Owner, Origin>();
	const originsByText = new Map<string, Origin | undefined>();
	side.onTrouble = (text, cause) => originsByText.set(text, cause && originsByOwner.get(cause));
	return {
		createThread: (work, origin) => {
			const owner = { ...scheduler.currentOwner()! };
			originsByOwner.set(owner, origin);
			return scheduler.create(work, owner);
		},
		originOf: (text) => originsByText.get(text),
	};
}
