import type { PlanReport } from "../../../src/report.js";
import type { SourceTree } from "../../project/source-tree.js";
import { RequireCheck } from "./check-requires.js";
import type { Finding } from "./findings.js";
import { findMeantHook, isHookName } from "./hook-names.js";
import { usesArguments, type Hook } from "./luau/hooks.js";
import { stringValue } from "./luau/tokens.js";
import { findWrongMethods } from "./message-methods.js";
import { isInitializer, readModules, type Module } from "./modules.js";

const VERSION_FIELD = /^(Min|Max|Loader)?Version$/;
/** `1.10` and `2.300`, but not `1.0`, which means the same either way. */
const LOSES_ZEROS = /^\d+\.\d*[1-9]0+$/;

function findingAt({ node, owner }: Module, { name, line }: Hook): Omit<Finding, "id" | "isError"> {
	return { detail: name, node, owner, line, landmark: new RegExp(`\\b${name}\\s*[(:=]`) };
}

/** A plain table's hooks get no `self`, and a Service's do. */
function findShiftedHooks(module: Module): Finding[] {
	return module.hooks.flatMap((hook): Finding[] => {
		const { isMethod, isOfService, parameters } = hook;
		const isShifted = isOfService
			? !isMethod && /^(context|ctx|player|root)$/i.test(parameters[0] ?? "")
			: isMethod;
		const id = isOfService ? "function-hook" : "method-hook";
		return isShifted ? [{ ...findingAt(module, hook), id, isError: usesArguments(module.code, hook) }] : [];
	});
}

function findStrayHooks(module: Module): Finding[] {
	const misplaced = isInitializer(module.place, "client")
		? module.hooks.filter(({ name }) => name === "Audience")
		: [];
	const present = module.hooks.map(({ name }) => name);
	return [...misplaced, ...module.nearHooks].flatMap((hook): Finding[] => {
		const meant = isHookName(hook.name) ? hook.name : findMeantHook(hook.name, present);
		if (meant === undefined) return [];
		// Passed over, it would send everyone what was meant for a few.
		const isAudience = meant === "Audience";
		const id = isAudience ? "misplaced-audience" : "unknown-hook";
		return [{ ...findingAt(module, hook), id, advice: meant, isError: isAudience }];
	});
}

/** A folder such as `ServerSide` is shared like any other, so its code is sent to clients and never runs. */
function findStrayInitializers(modules: readonly Module[]): Finding[] {
	const required = new Set(modules.flatMap(({ requires }) => requires.map(({ target }) => target.names.join("."))));
	return modules.flatMap(({ node, owner, place }): Finding[] => {
		const isStray = place.length <= 2 && place.at(-1) === "initializer" && !/^(server|client)$/.test(place[0]);
		if (!isStray || owner.Problem?.Id === "misspelt-side" || required.has(node.path.join("."))) return [];
		const detail = node.path.slice(-place.length).join("/");
		const metadata = modules.find((other) => other.owner === owner && other.place.join("/") === "metadata");
		// It may be the LibModule or the AppModule.
		if (metadata?.code.tokens.some((token) => stringValue(token) === detail)) return [];
		return [{ id: "stray-initializer", detail, isError: false, node, owner, line: 1 }];
	});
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
		...modules.flatMap(findShiftedHooks),
		...modules.flatMap(findStrayHooks),
		...findStrayInitializers(modules),
		...modules.flatMap(findNumberVersions),
		...findWrongMethods(modules),
	];
}
