import { closeSync, fstatSync, openSync, readSync } from "node:fs";

/** As much of a file as there is from `offset` on. Nothing, if the file is not there yet or is held by its writer. */
function readFrom(file: string, offset: number): string {
	let descriptor: number | undefined;
	try {
		descriptor = openSync(file, "r");
		const bytes = Buffer.alloc(Math.max(0, fstatSync(descriptor).size - offset));
		return bytes.toString("latin1", 0, readSync(descriptor, bytes, 0, bytes.length, offset));
	} catch {
		return "";
	} finally {
		if (descriptor !== undefined) closeSync(descriptor);
	}
}

/**
 * The records that one playtest has printed, as in-game/studio/pieces.ts writes them. Their pieces may come from any
 * of Studio's files, in any order and more than once. A record is given only when it is whole.
 */
export class Records {
	/** How many different pieces have been found. */
	found = 0;
	private readonly piece: RegExp;
	private readonly records = new Map<string, { readonly total: number; readonly pieces: Map<number, string> }>();
	private readonly offsets = new Map<string, number>();

	constructor(marker: string) {
		this.piece = new RegExp(`${marker}:(\\w+):(\\d+)/(\\d+):([0-9a-f]+);`, "g");
	}

	/** Takes what a file has gained since it was last read. */
	read(file: string): void {
		const offset = this.offsets.get(file) ?? 0;
		const text = readFrom(file, offset);
		// The last line may not be whole yet, so it is read again next time.
		this.offsets.set(file, offset + text.lastIndexOf("\n") + 1);
		for (const [, name, index, total, hex] of text.matchAll(this.piece)) {
			const record = this.records.get(name) ?? { total: Number(total), pieces: new Map<number, string>() };
			if (!record.pieces.has(Number(index))) this.found++;
			record.pieces.set(Number(index), hex);
			this.records.set(name, record);
		}
	}

	get<T>(name: string | number): T | undefined {
		const record = this.records.get(String(name));
		if (!record || record.pieces.size < record.total) return undefined;
		const hex = Array.from({ length: record.total }, (_, index) => record.pieces.get(index + 1)).join("");
		return JSON.parse(Buffer.from(hex, "hex").toString("utf8")) as T;
	}
}
