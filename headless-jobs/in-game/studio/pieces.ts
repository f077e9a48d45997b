// Studio's logs put their own columns around a printed line, may quote it, and cut it at about 1,000 characters. So a
// record for the command is printed as short pieces of hexadecimal JSON: `MARKER:NAME:PIECE/PIECES:HEX;`.
import type * as WithUtf8 from "../with-utf8";

const PIECE_BYTES = 300;

const { withUtf8 } = require(script.Parent!.WaitForChild("WithUtf8") as ModuleScript) as typeof WithUtf8;

export function toJson(value: unknown): string {
	return game.GetService("HttpService").JSONEncode(withUtf8(value));
}

/** Prints a record, and returns the lines that it took. */
export function printRecord(marker: string, name: string | number, record: unknown): Array<string> {
	const json = toJson(record);
	const total = math.ceil(json.size() / PIECE_BYTES);
	const lines = new Array<string>();
	for (const piece of $range(1, total)) {
		const bytes = json.sub((piece - 1) * PIECE_BYTES + 1, piece * PIECE_BYTES);
		const [hex] = bytes.gsub(".", (byte) => "%02x".format(byte.byte()[0]));
		lines.push(`${marker}:${name}:${piece}/${total}:${hex};`);
	}
	for (const line of lines) print(line);
	return lines;
}
