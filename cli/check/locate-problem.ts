import type { PlanReport, ProblemReport } from "../../src/report.js";
import { looseName } from "../project/loose-name.js";
import { TYPESCRIPT_FILE, type SourceNode, type SourceTree } from "../project/source-tree.js";
import { readText } from "../project/text-files.js";
import { fromHere } from "../support/from-here.js";
import { reportFinding, type Finding } from "./lint/findings.js";

export interface LocatedProblem extends ProblemReport {
	/** The file or folder to edit: from the current folder if it lies within, and otherwise absolute. */
	readonly File?: string;
	readonly Line?: number;
}

const ABOUT_SETTINGS = ["bad-config", "unknown-package", "unknown-disabled"];

/** `file:line`, which terminals and editors turn into a link, or else the instance. */
export function placeOf({ File, Line, Path }: LocatedProblem): string | undefined {
	return File === undefined ? Path : `${File}${Line === undefined ? "" : `:${Line}`}`;
}

type Spot = Pick<Finding, "line" | "landmarks" | "occurrence">;

function findLandmark(file: string, { landmarks = [], occurrence = 0 }: Spot): number | undefined {
	const lines = readText(file)
		.split("\n")
		.map((text) => (/^\s*(\/\/|\/?\*|import type )/.test(text) ? "" : text));
	for (const landmark of landmarks) {
		const matches = lines.flatMap((text, index) => (text.match(RegExp(landmark, "g")) ?? []).map(() => index + 1));
		if (matches.length > 0) return matches[occurrence] ?? matches[0];
	}
	return undefined;
}

function locate(tree: SourceTree, node?: SourceNode, spot: Spot = {}, isFinding = false): Partial<LocatedProblem> {
	const file = node && tree.sourceOf(node);
	if (file === undefined) return {};
	if (!TYPESCRIPT_FILE.test(file)) return { File: fromHere(file), Line: spot.line };
	// A finding's landmarks stand in for a map that is missing, and for a line that the compiler added.
	const mapped = spot.line && tree.writtenLinesOf(node!, [spot.line], { isWorthWaiting: !isFinding })?.[0];
	return { File: fromHere(file), Line: mapped || findLandmark(file, spot) };
}

/** The module beside the Packages folder, which is where Settings is unless the bootstrap says otherwise. */
export function findSettings({ Packages }: PlanReport, tree: SourceTree): SourceNode | undefined {
	for (const { Path, Key } of Packages) {
		const home = tree.find(Path)?.path.slice(0, -Key.split("/").length - 1);
		const found =
			home && tree.find(home.join("."))?.children.findLast(({ name }) => looseName(name) === "settings");
		if (found) return found;
	}
	return undefined;
}

/** Adds the file on disk to one of the planner's problems. */
export function locateProblem(problem: ProblemReport, plan: PlanReport, tree: SourceTree): LocatedProblem {
	const { Id, Path, Message } = problem;
	const isAboutSettings = ABOUT_SETTINGS.includes(Id) || (Id === "unknown-setting" && Path === undefined);
	if (isAboutSettings) return { ...problem, ...locate(tree, findSettings(plan, tree)) };
	if (Path === undefined) return problem;
	const line = /^\d+/.exec(Message.split(`${Path}:`)[1] ?? "")?.[0];
	return { ...problem, ...locate(tree, tree.find(Path), { line: line === undefined ? undefined : Number(line) }) };
}

export function locateFinding(finding: Finding, tree: SourceTree): LocatedProblem {
	return {
		...reportFinding(finding, finding.node.path.join(".")),
		...locate(tree, finding.node, finding, true),
	};
}
