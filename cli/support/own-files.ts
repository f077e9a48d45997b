import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

// This module runs from dist/cli when built, and from cli in the project's own scripts.
const parent = fileURLToPath(new URL("../..", import.meta.url));
const root = existsSync(path.join(parent, "aftman.toml")) ? parent : path.dirname(parent);

/** A path inside the installed @rbxts/lading. */
export function ownPath(...names: string[]): string {
	return path.resolve(root, ...names);
}

export const VERSION = (JSON.parse(readFileSync(ownPath("package.json"), "utf8")) as { version: string }).version;
