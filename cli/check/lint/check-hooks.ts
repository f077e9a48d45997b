import type { Finding } from "./findings.js";
import { findMeantHook, isHookName } from "./hook-names.js";
import { usesArguments } from "./luau/hooks.js";
import { isInitializer, type Module } from "./modules.js";
import type { Hook } from "./read-hooks.js";

/** What a hook would call its first parameter, and never `self`. */
const FIRST_PARAMETER = /^(context|ctx|player|root)$/i;

function findingAt({ owner }: Module, { name, node, line }: Hook): Omit<Finding, "id" | "isError"> {
	return { detail: name, node, owner, line, landmarks: [new RegExp(`\\b${name}\\s*[(:=]`)] };
}

/** A plain table's hooks get no `self`, and a Service's do. */
export function findShiftedHooks(module: Module): Finding[] {
	const { hooks, isService, mayBeService } = module;
	const id = isService ? "function-hook" : "method-hook";
	const isSure = isService || !mayBeService;
	const isShifted = ({ isMethod, parameters: [first = ""] }: Hook) =>
		isService ? !isMethod && FIRST_PARAMETER.test(first) : isMethod;
	return hooks
		.filter((hook) => isHookName(hook.name) && isShifted(hook))
		.map((hook) => ({ ...findingAt(module, hook), id, isError: isSure && usesArguments(hook.code, hook) }));
}

export function findStrayHooks(module: Module): Finding[] {
	const present = module.hooks.map(({ name }) => name);
	return module.hooks.flatMap((hook): Finding[] => {
		const isOnWrongSide = hook.name === "Audience" && isInitializer(module.subpath, "client");
		const meant = isOnWrongSide ? hook.name : findMeantHook(hook.name, present);
		if (meant === undefined) return [];
		// An Audience that Lading passes over would send everyone a package that was meant for a few.
		if (meant === "Audience") {
			const detail = `Initializer has "${hook.name}"`;
			return [{ ...findingAt(module, hook), id: "misplaced-audience", detail, isError: true }];
		}
		return [{ ...findingAt(module, hook), id: "unknown-hook", advice: meant, isError: false }];
	});
}

/** The planner reads no Initializer, so it finds this mistake only in a package that has no server Initializer. */
export function findAudiencesInMetadata(modules: readonly Module[]): Finding[] {
	return modules.flatMap(({ node, owner, subpath, code: { tokens, at } }): Finding[] => {
		if (subpath.join("/") !== "metadata") return [];
		const field = tokens.find(({ text }, index) => text === "Audience" && at(index + 2) === "function");
		const server =
			field && modules.find((other) => other.owner === owner && isInitializer(other.subpath, "server"));
		if (!field || !server) return [];
		const names = [...server.hooks.map(({ name }) => name), ...server.code.tokens.map(({ text }) => text)];
		if (names.includes("Audience")) return [];
		const place = { node, owner, line: field.line, landmarks: [/\bAudience\b/] };
		return [{ id: "misplaced-audience", detail: 'Metadata has "Audience"', isError: true, ...place }];
	});
}
