import path from "node:path";
import minVersion from "semver/ranges/min-version.js";
import validRange from "semver/ranges/valid.js";
import { foldersUpFrom } from "../../support/find-upwards.js";
import { readToml } from "../toml-file.js";
import { locateTool } from "./find-tool.js";

/** In the order in which Rokit reads them. */
export const TOOL_LISTS = ["rokit.toml", "aftman.toml", "foreman.toml"];

/** Rokit and Aftman write `"owner/rojo@7.4.4"`. Foreman writes a table, whose version is one of cargo's ranges. */
function oldestAllowed(entry: unknown): string | undefined {
	const written = typeof entry === "string" ? entry.split("@")[1] : (entry as { version?: unknown }).version;
	const range = typeof written === "string" ? validRange(written.replaceAll(",", " ")) : null;
	return range === null ? undefined : minVersion(range)?.version;
}

/** The Rojo that a tool manager runs in this folder. */
function findPin(folder: string): { file: string; version?: string } | undefined {
	for (const file of foldersUpFrom(folder).flatMap((above) => TOOL_LISTS.map((name) => path.join(above, name)))) {
		const tools = Object.entries(readToml(file)?.tools ?? {});
		const entry: unknown = tools.find(([alias]) => alias.toLowerCase() === "rojo")?.[1];
		if (entry !== undefined) return { file, version: oldestAllowed(entry) };
	}
	return undefined;
}

/** What to tell someone whose `rojo serve` is not the Rojo that reads their game here. */
export function compareRojoPin(folder: string): string | undefined {
	const pin = findPin(folder);
	if (pin?.version === undefined) return undefined;
	const { version } = locateTool("rojo");
	if (pin.version === version) return undefined;
	return (
		`${path.relative(".", pin.file)} asks for Rojo ${pin.version}, but Lading reads the game with Rojo ${version}.\n` +
		"  One may sync files that the other skips, so Studio may get a different game. Use the same version for both."
	);
}
