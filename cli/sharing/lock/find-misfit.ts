import type { Config, Dependency } from "../config/config.js";
import { idOf, slugOf, slugsFor, titleOf } from "../names.js";
import { describeOrigin, sameOrigin } from "../registry/registry.js";
import type { Release } from "../resolve/release.js";
import { fits } from "../versions.js";
import { labelOf, type Lock, type Locked } from "./lock-file.js";

const spell = (labels: readonly string[]): string => JSON.stringify([...new Set(labels)].sort());

function misfitOfLocal(key: string, local: Release, locked: Locked): string | undefined {
	if (!("path" in locked) || locked.path !== local.path) return `${key} is not locked to ${local.path}`;
	if (idOf(locked) !== idOf(local)) return `${key} is locked at ${titleOf(locked)}, but is now ${titleOf(local)}`;
	const isSame = spell(Object.keys(locked.dependencies)) === spell(local.needs.map(labelOf));
	return isSame ? undefined : `the dependencies of ${titleOf(local)} have changed`;
}

function misfitOfRemote(
	{ key, name = key, range, registry }: Dependency,
	locked: Locked,
	namespace: string,
): string | undefined {
	if (!("registry" in locked) || !sameOrigin(locked, registry!)) {
		return `${key} is not locked to ${describeOrigin(registry!)}`;
	}
	const isFit = slugsFor(name, namespace).includes(slugOf(locked.name)) && fits(locked.version, range);
	return isFit ? undefined : `${key} is locked at ${titleOf(locked)}, but is to be ${name} ${range ?? "*"}`;
}

function misfitOfGraph(lock: Lock, { registries }: Config, locals: ReadonlyMap<string, Release>): string | undefined {
	const reached = new Set(lock.dependencies.values());
	for (const id of reached) {
		const locked = lock.packages.get(id);
		if (!locked) return `it lacks ${id}`;
		const isListed =
			"path" in locked
				? [...locals.values()].some((local) => idOf(local) === id)
				: [...registries.values()].some((registry) => sameOrigin(registry, locked));
		if (!isListed) return `the source of ${titleOf(locked)} is no longer listed`;
		for (const other of Object.values(locked.dependencies)) reached.add(other);
	}
	const spare = [...lock.packages.keys()].find((id) => !reached.has(id));
	return spare && `nothing needs ${spare}`;
}

/** Why the lock does not answer lading.json, if it does not. It takes neither the store nor a registry to tell. */
export function findMisfit(lock: Lock, config: Config, locals: ReadonlyMap<string, Release>): string | undefined {
	for (const dependency of config.dependencies) {
		const { key } = dependency;
		const locked = lock.packages.get(lock.dependencies.get(key) ?? "");
		if (!locked) return `${key} is not locked`;
		const local = locals.get(key);
		const misfit = local ? misfitOfLocal(key, local, locked) : misfitOfRemote(dependency, locked, config.namespace);
		if (misfit !== undefined) return misfit;
	}
	const keys = new Set(config.dependencies.map(({ key }) => key));
	const dropped = [...lock.dependencies.keys()].find((key) => !keys.has(key));
	return dropped === undefined ? misfitOfGraph(lock, config, locals) : `${dropped} is no longer a dependency`;
}
