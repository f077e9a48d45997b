import path from "node:path";
import { isWithin } from "./find-upwards.js";

/** A path from the current folder if it lies within, and otherwise as it is. */
export function fromHere(file: string): string {
	return isWithin(process.cwd(), file) ? path.relative(process.cwd(), file) || "." : file;
}
