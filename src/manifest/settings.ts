import { t } from "@rbxts/t";
import { requireModule, unwrapDefault } from "../calls/runtime";
import { supervise } from "../calls/supervise";
import { isName } from "../package/is-name";
import { describeType, listFaults } from "../problems/describe";
import { createProblem, type Problem } from "../problems/problem";
import type { ProblemLog } from "../problems/problem-log";
import { findSlips } from "../problems/suggest";
import { readDependencyText } from "./dependency";
import { checked, listOf, optional, readFlag, readName, type Reader } from "./fields";
import type { Dependency } from "./manifest";

export interface GameSettings {
	/** The user's own table, for packages to read. */
	readonly written: object;
	readonly configs: ReadonlyMap<string, object>;
	readonly disabled: ReadonlyArray<Dependency>;
	readonly app?: string;
	readonly namespace: string;
	readonly strict: boolean;
	readonly timeout: number;
	readonly concurrent: boolean;
	readonly deliver: boolean;
	readonly hotReload?: boolean;
	readonly verbose: boolean;
}

const DEFAULT_TIMEOUT = 30;

const readDisabled = optional(listOf("package names", readDependencyText));
const readTimeout = optional(checked("a number of seconds above 0", t.numberPositive));
const readOptionalName = optional(readName);

// Config may hold secrets, so these faults give types and never values.
const readConfigs: Reader<ReadonlyMap<string, object>> = optional((value, field, faults) => {
	const configs = new Map<string, object>();
	if (!typeIs(value, "table")) {
		faults.push(`${field} must be a table of configs by name, but is ${describeType(value)}.`);
	} else {
		for (const [name, config] of pairs(value as Map<unknown, unknown>)) {
			if (!isName(name)) {
				faults.push(`Each key of ${field} must be a package's name, but one is ${describeType(name)}.`);
			} else if (typeIs(config, "table")) configs.set(name, config);
			else faults.push(`${field}.${name} must be a table, but is ${describeType(config)}.`);
		}
	}
	return configs;
});

/** Reads Lading's settings from the user's table, and adds the name of each setting to `keys`. */
function parseSettings(written: object, faults: Array<string>, keys = new Set<string>()): GameSettings {
	const read = <T>(key: string, reader: Reader<T>): T | undefined => {
		keys.add(key);
		return reader((written as Record<string, unknown>)[key], key, faults);
	};
	return {
		written,
		configs: read("Packages", readConfigs) ?? new Map(),
		disabled: read("DisabledPackages", readDisabled) ?? [],
		app: read("App", readOptionalName),
		namespace: read("Namespace", readOptionalName) ?? "System",
		strict: read("Strict", readFlag) ?? false,
		timeout: read("InitTimeout", readTimeout) ?? DEFAULT_TIMEOUT,
		concurrent: read("Concurrent", readFlag) ?? false,
		deliver: read("DeliverToClients", readFlag) ?? true,
		hotReload: read("HotReload", readFlag),
		verbose: read("Verbose", readFlag) ?? false,
	};
}

export function defaultSettings(): GameSettings {
	return parseSettings({}, []);
}

/** Reads a Settings module or table. Where there is a problem, the settings are the defaults. */
export function readSettings(
	source: unknown,
	log: ProblemLog,
	isInPlace = false,
): { settings: GameSettings; problem?: Problem } {
	const module = typeIs(source, "Instance") ? source : undefined;
	const faults = new Array<string>();
	const keys = new Set<string>();
	let settings: GameSettings | undefined;
	const run = (): void => {
		const written = module?.IsA("ModuleScript") ? unwrapDefault(requireModule(module)) : (source ?? {});
		if (typeIs(written, "table")) settings = parseSettings(written, faults, keys);
		else faults.push(`It must be a ModuleScript that returns a table, but gives ${describeType(written)}.`);
	};
	const failure = supervise(
		{ state: "ready", what: "module", subject: { name: "Settings" }, module, timeout: DEFAULT_TIMEOUT, run },
		{ log, isInPlace: isInPlace || module === undefined },
	);
	if (failure) {
		faults.push(`It did not load: ${failure.values.error ?? `it was still waiting after ${DEFAULT_TIMEOUT} s.`}`);
	}

	for (const slip of (settings && findSlips(settings.written, keys)) ?? []) {
		log.add(createProblem("unknown-setting", slip, undefined, module));
	}
	if (settings && faults.size() === 0) return { settings };
	return {
		settings: defaultSettings(),
		problem: createProblem("bad-settings", { faults: listFaults(faults) }, undefined, module),
	};
}
