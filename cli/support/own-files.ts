import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { findUpwards } from "./find-upwards.js";

// This module runs from cli, and from bundles at several depths.
const root = findUpwards(path.dirname(fileURLToPath(import.meta.url)), "aftman.toml")!;

/** A path inside the installed @rbxts/lading. */
export function ownPath(...names: string[]): string {
	return path.resolve(root, ...names);
}

export const VERSION = (JSON.parse(readFileSync(ownPath("package.json"), "utf8")) as { version: string }).version;
