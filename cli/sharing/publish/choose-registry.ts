import { existsSync } from "node:fs";
import path from "node:path";
import { findUpwards } from "../../support/find-upwards.js";
import { CONFIG_FILE, readConfig } from "../config/config.js";
import { SharingError } from "../problem.js";
import { createRegistry, normalRegistryUrl, SCOPE, URL_RULE, type Registry } from "../registry/registry.js";

export interface Destination {
	/** Absent when nothing says which. */
	readonly registry?: Registry;
	/** Where to look for a .npmrc. */
	readonly npmFolder: string;
}

/** `--registry` is a URL, or a key in the nearest lading.json. It may be left out when that lists only one. */
export function chooseRegistry(folder: string, given: { registry?: string; scope?: string }): Destination {
	const game = findUpwards(folder, CONFIG_FILE) ?? findUpwards(".", CONFIG_FILE);
	const listed = game === undefined ? new Map<string, Registry>() : readConfig(game).registries;
	const npmFolder = path.resolve([folder, game ?? "."].find((at) => existsSync(path.join(at, ".npmrc"))) ?? ".");
	if (given.scope !== undefined && !SCOPE.test(given.scope)) {
		throw new SharingError(
			"bad-argument",
			`"${given.scope}" is not an npm scope.`,
			"Write it as @studio, in lower case.",
		);
	}
	if (given.registry === undefined && listed.size !== 1) return { npmFolder };

	const [only] = listed.values();
	const url =
		given.registry === undefined
			? only.registry
			: (listed.get(given.registry)?.registry ?? normalRegistryUrl(given.registry));
	if (url === undefined) {
		const fix = `Give ${URL_RULE}${listed.size > 0 ? `, or one of: ${[...listed.keys()].join(", ")}` : ""}.`;
		throw new SharingError("bad-argument", "--registry does not name a registry.", fix);
	}
	const entry = [...listed.values()].find(({ registry }) => registry === url);
	return { registry: createRegistry(url, given.scope ?? entry?.scope), npmFolder };
}
