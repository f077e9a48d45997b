import path from "node:path";

/** A path with forward slashes, as project files and imports have them on every system. */
export function slashed(file: string): string {
	return file.replaceAll(path.sep, "/");
}
