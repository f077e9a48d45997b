import path from "node:path";
import { readDescriptor } from "../archive/descriptor.js";
import type { Config } from "../config/config.js";
import { slugOf, slugsFor, titleOf } from "../names.js";
import { SharingError } from "../problem.js";
import { findPackageSource } from "../publish/package-source.js";
import type { Release } from "../resolve/release.js";
import type { Store } from "../store.js";
import { fits } from "../versions.js";

/** The package as it would be published. That takes Rojo, Lune and perhaps the compiler, so the store keeps the result. */
async function prepare(config: Config, given: string, store: Store, keep: boolean): Promise<Release> {
	const source = findPackageSource(path.resolve(config.folder, given));
	const shelf = store.shelfForFolder(source.folder);
	let files = store.read(shelf, source.fingerprint)?.files;
	if (!files) {
		files = await (await import("../publish/prepare-package.js")).preparePackage(source);
		if (keep) await store.save(shelf, { files, integrity: source.fingerprint });
	}
	return { ...readDescriptor(files), files, path: given };
}

/** The `path` dependencies as they now are on disk, by key. Without `keep`, nothing is written to the store. */
export async function readPathDependencies(
	config: Config,
	store: Store,
	{ keep }: { keep: boolean },
): Promise<Map<string, Release>> {
	const byPath = new Map<string, Release>();
	const byKey = new Map<string, Release>();
	for (const { key, name, range, path: given } of config.dependencies) {
		if (given === undefined) continue;
		const release =
			byPath.get(given) ??
			(await prepare(config, given, store, keep).catch((error: unknown) => {
				throw error instanceof SharingError ? error.withDetail(`Asked for by: lading.json -> ${key}`) : error;
			}));
		const isNamed = name === undefined || slugsFor(name, config.namespace).includes(slugOf(release.name));
		if (!isNamed || !fits(release.version, range)) {
			const says = `${key} is to be ${name ?? release.name} ${range ?? "*"}, but ${given} holds ${titleOf(release)}.`;
			throw new SharingError("no-such-version", says, "Change lading.json, or the package's Metadata.");
		}
		byPath.set(given, release);
		byKey.set(key, release);
	}
	return byKey;
}
