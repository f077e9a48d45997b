import type { RunOutcome, CompileError } from "../../headless-jobs/protocol.js";
import type { PlanReport } from "../../src/report.js";
import { FileLinks } from "../project/file-links.js";
import { findOlderLoader } from "../project/game-loader.js";
import type { GameSource } from "../project/game-source.js";
import { planGame, type GamePlan } from "../project/plan-game.js";
import { readSourceTree, type SourceTree } from "../project/source-tree.js";
import { UserError } from "../support/errors.js";
import { isUnstarted } from "../support/status.js";
import { findDroppedPositions } from "./dropped-positions.js";
import { findExposedLibraries } from "./exposed-libraries.js";
import type { Finding } from "./lint/findings.js";
import { lintHooks } from "./lint/lint-packages.js";
import { locateFinding, locateProblem, type LocatedProblem } from "./locate-problem.js";
import { findFaultsOfOtherApps, lintEveryApp } from "./other-apps.js";
import { locateSyntaxError } from "./syntax-errors.js";

export interface Verdict extends Pick<GamePlan, "output"> {
	readonly ok: boolean;
	/** One for each `Create` that the game would call. */
	readonly reports: readonly PlanReport[];
	/** The planner's problems, and then those found in the source. */
	readonly problems: readonly LocatedProblem[];
	/** The npm libraries that clients get, though only the server imports them. */
	readonly exposedLibraries: readonly string[];
}

export interface CheckedGame {
	readonly verdict: Verdict;
	readonly links: FileLinks;
	/** Why there is no plan. The verdict is then only the compiler's. */
	readonly obstacle?: UserError;
}

function judge({ plans, output }: GamePlan, problems: readonly LocatedProblem[], tree?: SourceTree): Verdict {
	const reports = plans.map(({ report }) => report);
	// A package that needs a disabled one is skipped, though nothing is reported as an error.
	const allStart = !reports.some(({ Packages }) => Packages.some(isUnstarted));
	const ok = allStart && problems.every(({ Severity }) => Severity !== "error");
	return { ok, problems, reports, output, exposedLibraries: tree ? findExposedLibraries(reports, tree) : [] };
}

function findProblems(
	{ plans }: GamePlan,
	syntaxErrors: readonly CompileError[],
	tree?: SourceTree,
	olderLoader?: string,
): LocatedProblem[] {
	const planned = plans.flatMap(({ report, withoutApp }) =>
		[...report.Problems, ...(withoutApp ? findFaultsOfOtherApps(report, withoutApp) : [])].map((problem) =>
			tree ? locateProblem(problem, report, tree) : problem,
		),
	);
	const uncompiled = syntaxErrors.map((error) => ({ error, problem: locateSyntaxError(error, tree) }));
	// The planner has already reported the syntax errors of Metadata and Settings.
	const news = uncompiled.filter(
		({ error: { path, line }, problem }) =>
			problem.Id !== "syntax-error" || !planned.some(({ Message }) => Message.includes(`${path}:${line}:`)),
	);
	const compiles = ({ Path }: LocatedProblem) => !syntaxErrors.some(({ path }) => path === Path);
	const findings = tree
		? plans.flatMap((plan) => lintEveryApp(plan, tree, olderLoader)).map((found) => locateFinding(found, tree))
		: [];
	return [
		...planned,
		...news.map(({ problem }) => problem),
		...findings.filter((problem) => problem.Id !== "missing-return" || compiles(problem)),
		...(tree ? findDroppedPositions(tree) : []),
	];
}

/**
 * What the planner and the Luau compiler say of a game as it was last compiled, with what its source files add.
 * `place` is the game's place file, if that is built already.
 */
export async function checkGame(game: GameSource, place?: string): Promise<CheckedGame> {
	let syntaxErrors: readonly CompileError[] | undefined;
	let obstacle: UserError | undefined;
	const planning = planGame(game, { place, onSyntaxErrors: (errors) => (syntaxErrors = errors) }).catch((error) => {
		if (!syntaxErrors || !(error instanceof UserError)) throw error;
		obstacle = error;
		return { plans: [], output: [] };
	});
	const [plan, tree] = await Promise.all([planning, game.kind === "place" ? undefined : readSourceTree(game)]);
	const olderLoader = game.kind === "project" ? findOlderLoader(game.folder) : undefined;
	return {
		verdict: judge(plan, findProblems(plan, syntaxErrors!, tree, olderLoader), tree),
		links: new FileLinks(game, tree),
		obstacle,
	};
}

/** What the source shows of the hooks of a game that has been played, beyond what its loader has said already. */
export function checkHooks({ sides }: RunOutcome, tree: SourceTree): LocatedProblem[] {
	const told = sides.flatMap(({ reports }) => reports).flatMap(({ Problems }) => Problems);
	const isNews = ({ id, owner, isError }: Finding) =>
		isError || !told.some(({ Id, Package }) => Id === id && Package === owner?.Name);
	return sides[0].reports
		.flatMap((report) => lintHooks(report, tree))
		.filter(isNews)
		.map((found) => locateFinding(found, tree));
}
