import type { Jobs, RunOutcome } from "./protocol";
import { BOOT_LIMIT_SECONDS } from "./support/booting";
import { outlastWaits } from "./support/outlast-waits";
import { Playtest } from "./support/playtest";

export function run(request: Jobs["run"]["request"]): RunOutcome {
	const playtest = new Playtest(request);
	const { session, booting } = playtest;
	if (!session.runUntil(() => booting.hasSettled(session.clients), BOOT_LIMIT_SECONDS)) return playtest.finish();
	session.advance(request.seconds);
	return playtest.finish(outlastWaits(session));
}
