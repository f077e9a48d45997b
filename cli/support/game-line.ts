import type { GameLine } from "../../headless-jobs/protocol.js";
import { colours, printable } from "./terminal.js";

const PAINT = { print: String, warning: colours.yellow, error: colours.red };

/** Prints each line of a game's output behind its side. */
export function printGameLine({ side, kind, text, trace = "" }: GameLine): void {
	const frames = trace.split("\n").filter((frame) => frame !== "" && !/\.@rbxts\.lading\b|\.RuntimeLib:/.test(frame));
	const lines = [...printable(text).split("\n"), ...frames.map((frame) => `    at ${printable(frame)}`)];
	console.log(lines.map((line) => `${colours.dim(`[${side}]`)} ${PAINT[kind](line)}`).join("\n"));
}
