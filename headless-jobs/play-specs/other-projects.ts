import type { Side } from "../../headless/side";
import { withCounters } from "../specs/count-statements";
import { askForPlace } from "../support/messages";
import { openPlace, type Place } from "../support/open-game";
import { reportSyntaxErrors } from "../support/syntax-errors";

/** The places of the other Rojo projects that specs name. The command builds each once, when it is first asked for. */
export class OtherProjects {
	/** A place, or why it could not be built. */
	private readonly outcomes = new Map<string, Place | string>();

	/** To be called on a thread of `home`, which waits meanwhile. */
	open(home: Side, project: string): Place {
		if (!this.outcomes.has(project)) {
			// Only Lune's own thread may wait for the command, and that is the one that runs timers.
			home.scheduler.delay(0, () => this.outcomes.set(project, this.build(project)));
			while (!this.outcomes.has(project)) home.scheduler.wait(0);
		}
		const outcome = this.outcomes.get(project)!;
		return typeIs(outcome, "string") ? error(`The Project "${project}" cannot be played: ${outcome}`, 0) : outcome;
	}

	private build(project: string): Place | string {
		const answer = askForPlace(project);
		if ("refusal" in answer) return answer.refusal;
		const place = openPlace(answer.place);
		reportSyntaxErrors(place);
		return withCounters(place, answer.counted);
	}
}
