import type { Explored, Language, Replay, SpecResult } from "../../../headless-jobs/protocol.js";
import { colours, count, printable } from "../../support/terminal.js";

const MAX_LISTED = 20;
const UNREACHED = {
	message: "Messages never heard",
	remote: "Remotes that no client script called",
	button: "Buttons never clicked",
	prompt: "Prompts never triggered",
};
const STATES: Record<Replay["state"], string> = {
	shrunk: "These lines fail in the same way",
	shrinking: "These lines, which are not fully shrunk, fail in the same way",
	unrepeatable:
		"It did not fail again when repeated, so it may depend on real time or on another spec. It came after these lines",
};

/** The lines of a play spec that lead to an explored failure, under a sentence that says where they go. */
export function describeReplay({ replay, module, failedIn }: SpecResult, language: Language): string[] {
	if (!replay || !failedIn) return [];
	const { state, givens, lines } = replay;
	const [{ seed, signals }] = failedIn;
	const isInSpec = module !== undefined;
	const where = givens.length > 0 ? `, where ${new Intl.ListFormat("en").format(givens)}` : "";
	const start = language === "luau" ? "local server = play()" : "let server = play();";
	// Lines that end in the middle of the exploration do not give what `Explore` returns.
	const replaced = lines.luau.at(-1)?.includes(":Explore(") ? "Explore" : "Explore and all that follows it";
	return [
		`${STATES[state]}, under --seed ${seed} --signals ${signals}.`,
		isInSpec ? `Put them in place of ${replaced}${where}:` : "Put them in a play spec:",
		...[...(isInSpec ? [] : [start]), ...lines[language]].map((line) => `    ${line}`),
	];
}

/** What several processes have explored, as one. */
export function mergeExplored(parts: readonly Explored[]): Explored {
	const reached = new Set(parts.flatMap((part) => part.reached));
	const unreached = new Set(parts.flatMap((part) => part.unreached).filter((target) => !reached.has(target)));
	return {
		runs: parts.reduce((sum, { runs }) => sum + runs, 0),
		steps: parts.reduce((sum, { steps }) => sum + steps, 0),
		reached: [...reached].sort(),
		unreached: [...unreached].sort(),
	};
}

export function describeExplored({ runs, steps }: Explored): string {
	return `Explored ${count(steps, "step")} in ${count(runs, "run")}`;
}

export function printExplored(explored: Explored): void {
	console.log(`\n${describeExplored(explored)}.`);
	for (const [kind, heading] of Object.entries(UNREACHED)) {
		const names = explored.unreached
			.filter((target) => target.startsWith(`${kind} `))
			.map((target) => target.slice(kind.length + 1));
		const more = names.length > MAX_LISTED ? [`and ${names.length - MAX_LISTED} more, which --json lists`] : [];
		if (names.length === 0) continue;
		console.log(colours.yellow(printable([`${heading}:`, ...names.slice(0, MAX_LISTED), ...more].join("\n  "))));
	}
	if (explored.reached.length === 0) {
		console.log(colours.yellow("No message, remote, button or prompt was reached."));
	}
}
