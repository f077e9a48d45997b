import { EXIT_FAILED, UserError } from "../errors.js";
import { findGame } from "../game/find-game.js";
import { planGame } from "../game/plan-game.js";
import { compileGame } from "../game/typescript.js";
import { formatDot } from "../graph/dot.js";
import { buildGraph } from "../graph/graph.js";
import { formatMermaid } from "../graph/mermaid.js";
import { formatText } from "../graph/text.js";
import { printable } from "../output/terminal.js";

const FORMATS = { text: formatText, mermaid: formatMermaid, dot: formatDot };

export interface GraphOptions {
	readonly format: keyof typeof FORMATS;
}

export async function graph(path: string, { format }: GraphOptions): Promise<void> {
	const game = findGame(path);
	compileGame(game);
	const { reports } = await planGame(game);
	const aborted = reports.find(({ Phase }) => Phase === "aborted");
	if (aborted) throw new UserError(printable(aborted.Problems.map(({ Message }) => Message).join("\n")), EXIT_FAILED);

	const nodes = buildGraph(reports);
	console.log(FORMATS[format](nodes));
	if (nodes.some(({ status }) => status === "failed" || status === "skipped")) {
		console.error("Some packages would not start. `lading check` says why.");
	}
}
