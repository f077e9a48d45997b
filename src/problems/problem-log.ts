import { formatProblem, isError, type Problem } from "./problem";

// A hook that throws for every player must not grow a long-lived server's memory.
const MAX_KEPT = 1000;

/** Prints problems as they happen, and keeps them for the report. */
export class ProblemLog {
	readonly problems = new Array<Problem>();
	firstError?: Problem;
	/** If set, errors go to this function and are not printed. */
	onError?: (message: string) => void;

	add(problem: Problem): void {
		this.keep(problem);
		if (this.onError && isError(problem)) this.onError(formatProblem(problem));
		else warn(formatProblem(problem));
	}

	/** Records a problem without printing, for a problem that is about to be thrown. */
	keep(problem: Problem): void {
		if (isError(problem)) this.firstError ??= problem;
		if (this.problems.size() < MAX_KEPT) this.problems.push(problem);
	}
}
