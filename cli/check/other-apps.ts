// `Settings.App` starts one place's packages, and its plan says nothing of the rest. But the same folder serves the
// game's other places, and a Settings that chooses by `PlaceId` never chooses them here. So they are checked too.
import type { AppPlan } from "../../headless-jobs/protocol.js";
import type { PlanReport, ProblemReport } from "../../src/report.js";
import type { SourceTree } from "../project/source-tree.js";
import { findClashingParts } from "./lint/check-saved-clashes.js";
import { findSavedSettingsFaults } from "./lint/check-saved.js";
import type { Finding } from "./lint/findings.js";
import { lintPackages } from "./lint/lint-packages.js";
import { readModules } from "./lint/modules.js";
import { findSettings } from "./locate-problem.js";

/** The faults that a package has under any Settings. Its config and its conflicts may differ from place to place. */
const OWN_FAULTS = [
	"missing-metadata",
	"bad-metadata",
	"load-error",
	"timeout",
	"loader-version",
	"missing-initializer",
	"misspelt-side",
	"duplicate-part",
	"duplicate-path",
	"misplaced-audience",
	"missing-dependency",
	"wrong-version",
	"cycle",
];

/** Another place's project may well have a package that this one lacks. A name that is nearly right is a slip. */
function mayBeElsewhere({ Id, Message }: ProblemReport): boolean {
	return Id === "missing-dependency" && !Message.includes("Did you mean");
}

/** What `whole`, a plan without `Settings.App`, finds wrong with the packages that `own` has no use for. */
export function findFaultsOfOtherApps(own: PlanReport, whole: PlanReport): ProblemReport[] {
	const isNews = ({ Id, Package }: ProblemReport) =>
		OWN_FAULTS.includes(Id) && !own.Problems.some((told) => told.Id === Id && told.Package === Package);
	return whole.Problems.filter(isNews).map((problem) => ({
		...problem,
		Severity: mayBeElsewhere(problem) ? "warning" : problem.Severity,
		Message: problem.Message.replace("\n", "\n  This place's App does not need it, but another's may.\n"),
	}));
}

/** The mistakes in the source of this place's packages, and then in that of the others. */
export function lintEveryApp(
	{ report, withoutApp, saved }: AppPlan,
	tree: SourceTree,
	olderLoader?: string,
): Finding[] {
	const unused = new Set(report.Packages.filter(({ Status }) => Status === "unused").map(({ Path }) => Path));
	const others = withoutApp?.Packages.filter(({ Path }) => unused.has(Path)) ?? [];
	const isOfOther = ({ owner }: Finding) => others.some((other) => other === owner);
	const ownModules = readModules(report, tree);
	const allModules = withoutApp ? readModules(withoutApp, tree) : ownModules;
	return [
		...lintPackages(report, ownModules, tree, olderLoader),
		...findClashingParts(ownModules),
		...(withoutApp ? lintPackages(withoutApp, allModules, tree, olderLoader).filter(isOfOther) : []),
		...(saved ? findSavedSettingsFaults(allModules, saved, findSettings(report, tree) ?? tree.root) : []),
	];
}
