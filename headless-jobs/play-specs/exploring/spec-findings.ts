import type { PlayRound, SpecResult } from "../../protocol";
import { send } from "../../support/messages";
import { kindOfFailure } from "./failure-kind";
import { Investigation, type Finding } from "./investigation";
import type { Attempt } from "./shrink";
import type { Exploration, Script } from "./spec-explorations";

/** Runs one spec alone, with these steps for its exploration. Gives nothing unless it fails after exploring. */
export type RunAgain = (
	scripted: Script,
) => (Pick<SpecResult, "errors" | "recording"> & { readonly exploration: Exploration }) | undefined;

/** The different failures of one spec that explores, over all rounds. Each is shrunk once, where it is first met. */
export class SpecFindings {
	readonly found = new Array<SpecResult>();
	private readonly kinds = new Set<string>();

	add(result: SpecResult, round: PlayRound, { ordinal, transcript }: Exploration, runAgain: RunAgain): void {
		const kind = kindOfFailure(result.errors);
		if (this.kinds.has(kind)) return;
		this.kinds.add(kind);
		const position = this.found.size();
		const tell = (finding: Finding): void => {
			this.found[position] = { ...result, ...finding, failedIn: [round] };
			send({ found: { kind: `${result.name} ${kind}`, result: this.found[position] } });
		};
		const attempt: Attempt = (steps) => {
			const again = runAgain({ ordinal, steps });
			const isSame = again?.exploration.ordinal === ordinal && kindOfFailure(again.errors) === kind;
			return isSame ? { ...again, transcript: again.exploration.transcript } : undefined;
		};
		new Investigation({ errors: result.errors, recording: result.recording, transcript }, attempt, tell).shrink();
	}
}
