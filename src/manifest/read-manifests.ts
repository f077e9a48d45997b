import { t } from "@rbxts/t";
import type { Call } from "../calls/call";
import { markReady } from "../calls/call-state";
import { requireModule, unwrapDefault } from "../calls/runtime";
import { superviseEach, type Supervision } from "../calls/supervise";
import { createProblem, type Problem } from "../problems/problem";
import type { ProblemLog } from "../problems/problem-log";
import type { Alias, Manifest } from "./manifest";
import { applyMetadata } from "./metadata";
import { ALIASES, type Scan } from "./scan";
import type { GameSettings } from "./settings";
import { parseVersion } from "./version";

export interface Inventory {
	readonly manifests: ReadonlyArray<Manifest>;
	readonly aliases: ReadonlyMap<string, Alias>;
}

const isAliasList = t.map(t.string, t.interface({ Name: t.string, Version: t.optional(t.string) }));

function metadataCall(manifest: Manifest, timeout: number, spare: Call | undefined): Call | undefined {
	const module = manifest.metadata;
	if (!module.IsA("ModuleScript")) {
		const faults = ` It must be a ModuleScript, but is a ${module.ClassName}.`;
		manifest.problem ??= createProblem("bad-metadata", { faults }, manifest, module);
		return undefined;
	}
	const call: Writable<Call> = spare ?? { state: "ready", what: "", run: runMetadata, timeout };
	markReady(call);
	call.what = module === manifest.folder ? "module" : "Metadata";
	call.subject = manifest;
	call.module = module;
	return call;
}

function runMetadata({ subject, module }: Call): void {
	applyMetadata(subject as Manifest, unwrapDefault(requireModule(module as ModuleScript)));
}

/** Runs the packages' Metadata. Whatever goes wrong becomes a manifest's `problem`. */
export function fillManifests(items: ReadonlyArray<Manifest>, timeout: number, supervision: Supervision): void {
	const onEnd = (manifest: Manifest, _call: Call, problem: Problem | undefined): void => {
		if (problem) manifest.problem = problem;
	};
	superviseEach({ items, callFor: (manifest, spare) => metadataCall(manifest, timeout, spare), onEnd }, supervision);
}

function readAliases(module: ModuleScript, aliases: Map<string, Alias>, log: ProblemLog): void {
	const [loaded, list] = pcall(require, module);
	if (!loaded || !isAliasList(list)) return log.add(createProblem("bad-aliases", {}, undefined, module));
	for (const [key, { Name, Version }] of list) aliases.set(key, { name: Name, version: parseVersion(Version) });
}

/**
 * Sorts by key, or gives nothing if two keys are equal. Luau sorts plain strings many times faster than it sorts with a
 * comparison function.
 */
function sortByUniqueKey(manifests: ReadonlyArray<Manifest>): Array<Manifest> | undefined {
	const byKey = new Map<string, Manifest>();
	const keys = new Array<string>(manifests.size());
	for (const manifest of manifests) {
		const { key } = manifest;
		if (byKey.has(key)) return undefined;
		byKey.set(key, manifest);
		keys.push(key);
	}
	return keys.sort().map((key) => byKey.get(key)!);
}

function failSharedPaths(sorted: ReadonlyArray<Manifest>): void {
	let previous: Manifest | undefined;
	for (const manifest of sorted) {
		if (previous?.key === manifest.key) {
			for (const twin of [previous, manifest]) {
				twin.problem = createProblem("duplicate-path", { key: twin.key }, twin, twin.folder);
			}
		}
		previous = manifest;
	}
}

/** Replaces each manifest that was read before with the earlier result. Returns the manifests that are still unread. */
function reuseKnown(manifests: Array<Manifest>, known: ReadonlyMap<Instance, Manifest>): Array<Manifest> {
	return manifests.filter((manifest, index) => {
		const earlier = known.get(manifest.folder);
		if (earlier?.key !== manifest.key || earlier.problem?.id === "duplicate-path") return true;
		manifests[index] = earlier;
		return false;
	});
}

/**
 * Reads the Metadata of what a scan found, in an order that does not depend on the engine's. `known` holds the
 * manifests that were read before, by folder.
 */
export function readManifests(
	{ packages, modules, warnings }: Scan,
	settings: GameSettings,
	log: ProblemLog,
	known?: ReadonlyMap<Instance, Manifest>,
	isInPlace?: boolean,
): Inventory {
	const named = new Set<string>();
	for (const [name] of settings.configs) named.add(name).add(`${settings.namespace}.${name}`);

	const found = table.clone(packages);
	const aliases = new Map<string, Alias>();
	for (const module of modules) {
		if (module.name === ALIASES) readAliases(module.folder as ModuleScript, aliases, log);
		else if (named.has(module.name)) found.push(module);
	}

	const unique = sortByUniqueKey(found);
	const manifests = unique ?? found.sort((left, right) => left.key < right.key);
	const unread = known ? reuseKnown(manifests, known) : manifests;
	fillManifests(unread, settings.timeout, { log, isInPlace });
	for (const manifest of unread) if (manifest.warnings) for (const warning of manifest.warnings) log.add(warning);
	// A reload does not repeat the scan's warnings.
	if (!known) for (const warning of warnings) log.add(warning);
	if (!unique) failSharedPaths(manifests);
	return { manifests, aliases };
}
