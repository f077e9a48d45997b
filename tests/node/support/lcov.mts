import { readFileSync } from "node:fs";
import path from "node:path";

/** How often each line ran, by the path of its file from `folder`. */
export function readLcov(file: string, folder: string): Record<string, Record<number, number>> {
	const records = readFileSync(file, "utf8").matchAll(/^SF:(.*)\n([^]*?)^end_of_record$/gm);
	return Object.fromEntries(
		[...records].map(([, source, body]) => [
			path.relative(folder, source).replaceAll(path.sep, "/"),
			Object.fromEntries([...body.matchAll(/^DA:(\d+),(\d+)$/gm)].map(([, line, hits]) => [line, Number(hits)])),
		]),
	);
}
