import { existsSync } from "node:fs";
import path from "node:path";

/** `start` and each folder above it, nearest first. */
export function foldersUpFrom(start: string): string[] {
	const folder = path.resolve(start);
	return path.dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(path.dirname(folder))];
}

/** The nearest folder, from `start` upwards, that holds `name`. */
export function findUpwards(start: string, name: string): string | undefined {
	return foldersUpFrom(start).find((folder) => existsSync(path.join(folder, name)));
}

/** Whether `file` is `folder`, or is somewhere under it. */
export function isWithin(folder: string, file: string): boolean {
	const relative = path.relative(folder, file);
	return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}
