import type { Readable } from "node:stream";

/** Splits at line feeds alone. From Node 24 on, `readline` also splits at U+2028 and U+2029, which JSON may hold. */
export async function* readLines(stream: Readable): AsyncIterable<string> {
	let unfinished = "";
	for await (const chunk of stream.setEncoding("utf8") as AsyncIterable<string>) {
		const lines = chunk.split("\n");
		lines[0] = unfinished + lines[0];
		unfinished = lines.pop()!;
		yield* lines;
	}
	if (unfinished !== "") yield unfinished;
}
