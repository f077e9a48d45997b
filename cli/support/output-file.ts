import { mkdirSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { UserError } from "./errors.js";

/** Writes a file that the user asked for, with the folders that lead to it. */
export function writeOutputFile(file: string, contents: string | Buffer): void {
	try {
		if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) throw new Error("it is a folder");
		mkdirSync(path.dirname(file), { recursive: true });
		writeFileSync(file, contents);
	} catch (error) {
		throw new UserError(`${file} could not be written: ${(error as Error).message}.`);
	}
}
