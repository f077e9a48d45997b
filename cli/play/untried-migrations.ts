import type { UntriedMigration } from "../../headless-jobs/protocol.js";
import { colours, printable } from "../support/terminal.js";

export function printUntriedMigrations(untried: readonly UntriedMigration[]): void {
	if (untried.length === 0) return;
	const lines = [
		"These migrations never ran, because a new player needs none:",
		...untried.map(({ part, numbers }) => `${part}: ${numbers.join(", ")}`),
		`A play spec runs them with Join's option OldSaved, which gives a player the value from before them.`,
	];
	console.log(colours.yellow(printable(lines.join("\n  "))));
}
