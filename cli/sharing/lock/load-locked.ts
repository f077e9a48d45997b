import type { Need } from "../archive/descriptor.js";
import type { Config } from "../config/config.js";
import { idOf, slugOf } from "../names.js";
import { sameOrigin } from "../registry/registry.js";
import type { Release, Resolution } from "../resolve/release.js";
import type { Sources } from "../resolve/sources.js";
import { labelOf, type Lock, type Locked } from "./lock-file.js";

/**
 * Exactly what a lock that fits lading.json says, with no choice made. Nothing if a package turns out to need what the
 * lock does not give it, as after a careless merge.
 */
export async function loadLocked(
	lock: Lock,
	{ config, locals, sources }: { config: Config; locals: ReadonlyMap<string, Release>; sources: Sources },
): Promise<Resolution | undefined> {
	const load = async (locked: Locked): Promise<Release> => {
		if ("path" in locked) return [...locals.values()].find((local) => idOf(local) === idOf(locked))!;
		const registry = [...config.registries.values()].find((listed) => sameOrigin(listed, locked))!;
		return sources.load(
			{ registry, slug: slugOf(locked.name), name: locked.name },
			locked.version,
			locked.integrity,
		);
	};
	const byId = new Map<string, Release>();
	// All of them settle first, so that the problem shown does not depend on which answer came first.
	for (const outcome of await Promise.allSettled([...lock.packages.values()].map(load))) {
		if (outcome.status === "rejected") throw outcome.reason;
		byId.set(idOf(outcome.value), outcome.value);
	}

	const releases = new Map<Release, Map<Need, Release>>();
	for (const [id, release] of byId) {
		const links = new Map(Object.entries(lock.packages.get(id)!.dependencies));
		if (!release.needs.every((need) => links.has(labelOf(need)))) return undefined;
		releases.set(release, new Map(release.needs.map((need) => [need, byId.get(links.get(labelOf(need))!)!])));
	}
	return { roots: new Map([...lock.dependencies].map(([key, id]) => [key, byId.get(id)!])), releases };
}
