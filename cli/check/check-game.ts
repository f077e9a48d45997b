import type { GameSource } from "../project/find-game.js";
import { planGame, type GamePlan } from "../project/plan-game.js";
import { readSourceTree } from "../project/source-tree.js";
import { compileGame } from "../project/typescript.js";
import { findByteOrderMarks } from "./lint/byte-order-marks.js";
import { lintPackages } from "./lint/lint-packages.js";
import { locateFinding, locateProblem, type LocatedProblem } from "./locate-problem.js";

export interface Verdict extends GamePlan {
	readonly ok: boolean;
	/** The planner's, then those found in the source. */
	readonly problems: readonly LocatedProblem[];
}

function judge(plan: GamePlan, problems: readonly LocatedProblem[]): Verdict {
	// A package that needs a disabled one is skipped, though nothing is reported as an error.
	const allStart = plan.reports
		.flatMap(({ Packages }) => Packages)
		.every(({ Status }) => Status !== "failed" && Status !== "skipped");
	return { ok: allStart && problems.every(({ Severity }) => Severity !== "error"), problems, ...plan };
}

/** The planner's verdict on a game, with what its source files add. A place has no such files. */
export async function checkGame(game: GameSource): Promise<Verdict> {
	if (game.kind === "place") {
		const plan = await planGame(game);
		return judge(
			plan,
			plan.reports.flatMap(({ Problems }) => Problems),
		);
	}

	compileGame(game);
	const [plan, tree] = await Promise.all([planGame(game), readSourceTree(game)]);
	const findings = [...findByteOrderMarks(tree), ...plan.reports.flatMap((report) => lintPackages(report, tree))];
	return judge(plan, [
		...plan.reports.flatMap((report) => report.Problems.map((problem) => locateProblem(problem, report, tree))),
		...findings.map((finding) => locateFinding(finding, tree)),
	]);
}
