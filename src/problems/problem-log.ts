import { formatProblem, isError, type Problem } from "./problem";

// A hook that throws for every player must not grow a long-lived server's memory.
const MAX_KEPT = 1000;

/** Prints problems as they happen, and keeps them for the report. */
export class ProblemLog {
	readonly problems = new Array<Problem>();
	firstError?: Problem;
	/** Takes the place of printing, for errors. */
	onError?: (message: string) => void;

	add(problem: Problem): void {
		this.keep(problem);
		if (this.onError && isError(problem)) this.onError(formatProblem(problem));
		else warn(formatProblem(problem));
	}

	/** Without printing, for a problem that is about to be thrown. */
	keep(problem: Problem): void {
		if (isError(problem)) this.firstError ??= problem;
		if (this.problems.size() < MAX_KEPT) this.problems.push(problem);
	}
}
