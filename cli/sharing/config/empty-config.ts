import { VERSION } from "../../support/own-files.js";

/** The lading.json of a new game. */
export function emptyConfig(name: string): string {
	const config = { name, version: "0.1.0", ladingVersion: VERSION, registries: {}, dependencies: {} };
	return `${JSON.stringify(config, undefined, "\t")}\n`;
}
