import { existsSync } from "node:fs";
import path from "node:path";

/** The nearest folder, from `start` upwards, that holds `name`. */
export function findUpwards(start: string, name: string): string | undefined {
	const folder = path.resolve(start);
	if (existsSync(path.join(folder, name))) return folder;
	return path.dirname(folder) === folder ? undefined : findUpwards(path.dirname(folder), name);
}
