import os from "node:os";
import path from "node:path";

/** A path in the user's folder for what Lading can make again. */
export function cachePath(...names: string[]): string {
	const base = process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || path.join(os.homedir(), ".cache");
	return path.join(base, "lading", ...names);
}
