import { parse, type TomlTable } from "smol-toml";
import { readText } from "./text-files.js";

/** Gives nothing for a file that is missing or wrong. Saying what is wrong with it is left to the tool that owns it. */
export function readToml(file: string): TomlTable | undefined {
	try {
		return parse(readText(file));
	} catch {
		return undefined;
	}
}
