import { printable } from "../support/terminal.js";

/** After a failure, lists what the engine did because Roblox does it, and the game may not have expected. */
export function printRemarks(remarks: readonly string[]): void {
	if (remarks.length > 0) console.log(printable(["\nAs can happen on Roblox:", ...remarks].join("\n  ")));
}
