import type { FileSet } from "../../support/file-set.js";
import type { Descriptor, Need } from "../archive/descriptor.js";
import type { Origin } from "../registry/registry.js";

/** One version of a package, with its files. It has either an origin and a hash, or the path that lading.json gives. */
export type Release = Descriptor & { readonly files: FileSet } & (
		| { readonly origin: Origin; readonly integrity: string; readonly path?: undefined }
		| { readonly origin?: undefined; readonly integrity?: undefined; readonly path: string }
	);

/** What a game is to have. */
export interface Resolution {
	/** By the keys of lading.json. */
	readonly roots: ReadonlyMap<string, Release>;
	/** Every release, with the one that meets each of its needs. */
	readonly releases: ReadonlyMap<Release, ReadonlyMap<Need, Release>>;
}
