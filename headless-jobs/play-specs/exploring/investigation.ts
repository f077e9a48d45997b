import type { Replay } from "../../protocol";
import type { Recording } from "../../recording";
import { printSteps } from "./print-steps";
import { shrink, type Attempt } from "./shrink";
import type { Failure } from "./step";

/** A failure as it is reported. */
export interface Finding {
	readonly errors: ReadonlyArray<string>;
	readonly replay: Replay;
	readonly recording?: Recording;
}

function describe({ errors, transcript, recording }: Failure, state: Replay["state"]): Finding {
	const [luau, typescript] = [printSteps(transcript, "luau"), printSteps(transcript, "typescript")];
	return {
		errors,
		recording,
		replay: { state, givens: luau.givens, lines: { luau: luau.lines, typescript: typescript.lines } },
	};
}

/** One failure, from when it is met until it has been shrunk. */
export class Investigation {
	private readonly repeated?: Failure;

	/** Repeats the failure. `tell` hears of it then and at each gain, since the user may not wait for the end. */
	constructor(
		failure: Failure,
		private readonly attempt: Attempt,
		private readonly tell: (finding: Finding) => void,
	) {
		this.repeated = attempt(failure.transcript.steps);
		tell(this.repeated ? describe(this.repeated, "shrinking") : describe(failure, "unrepeatable"));
	}

	shrink(hasTime = () => true): void {
		const { repeated, attempt, tell } = this;
		if (!repeated) return;
		const attemptInTime: Attempt = (steps) => (hasTime() ? attempt(steps) : undefined);
		const smallest = shrink(repeated, attemptInTime, (smaller) => tell(describe(smaller, "shrinking")));
		if (hasTime()) tell(describe(smallest, "shrunk"));
	}
}
