import { readFileSync } from "node:fs";
import { parse, type TomlTable } from "smol-toml";
import { decodeText, findEncoding } from "../support/encoding.js";

/** Nothing, if the file is missing or wrong. Saying what is wrong with it is left to the tool that owns it. */
export function readToml(file: string): TomlTable | undefined {
	try {
		const bytes = readFileSync(file);
		return parse(decodeText(bytes, findEncoding(bytes)).text);
	} catch {
		return undefined;
	}
}
