import type { PlanReport } from "../../../src/report.js";
import type { SourceTree } from "../../project/source-tree.js";
import { RequireCheck } from "./check-requires.js";
import type { Finding } from "./findings.js";
import { usesArguments } from "./luau/hooks.js";
import { readModules, type Module } from "./modules.js";

const VERSION_FIELD = /^(Min|Max|Loader)?Version$/;
/** `1.10` and `2.300`, but not `1.0`, which means the same either way. */
const LOSES_ZEROS = /^\d+\.\d*[1-9]0+$/;

function findMethodHooks({ node, owner, code, hooks }: Module): Finding[] {
	return hooks
		.filter(({ isMethod }) => isMethod)
		.map((hook) => ({
			id: "method-hook",
			detail: hook.name,
			isError: usesArguments(code, hook),
			node,
			owner,
			line: hook.line,
			landmark: new RegExp(`\\b${hook.name}\\s*[(:]`),
		}));
}

function findNumberVersions({ node, owner, place, code: { tokens, at } }: Module): Finding[] {
	if (place.join("/") !== "metadata") return [];
	return tokens.flatMap(({ text, line }, index) => {
		if (!LOSES_ZEROS.test(text) || at(index - 1) !== "=" || !VERSION_FIELD.test(at(index - 2))) return [];
		const landmark = new RegExp(`Version\\s*[:=]\\s*${text}`);
		return [{ id: "number-version", detail: text, isError: false, node, owner, line, landmark }];
	});
}

/**
 * Mistakes in the packages' source that the planner cannot see. TypeScript is judged by the Luau that it compiles to,
 * where imports are already resolved and those of types alone are gone.
 */
export function lintPackages(plan: PlanReport, tree: SourceTree): Finding[] {
	const modules = readModules(plan, tree);
	return [
		...new RequireCheck(plan, modules, tree).findAll(),
		...modules.flatMap(findMethodHooks),
		...modules.flatMap(findNumberVersions),
	];
}
