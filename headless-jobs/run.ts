import type { Jobs, RunOutcome } from "./protocol";
import { BOOT_LIMIT_SECONDS, Playtest } from "./support/playtest";

export function run(request: Jobs["run"]["request"]): RunOutcome {
	const playtest = new Playtest(request);
	if (playtest.session.runUntil(() => playtest.hasSettled(), BOOT_LIMIT_SECONDS)) {
		playtest.session.advance(request.seconds);
	}
	return playtest.finish();
}
