import type { GameSource } from "../project/find-game.js";
import { readSourceTree } from "../project/source-tree.js";
import { formatProblem } from "./format-verdict.js";
import { findByteOrderMarks } from "./lint/byte-order-marks.js";
import { locateFinding } from "./locate-problem.js";

/**
 * Names on stderr each script that starts with a byte-order mark, and returns whether there is one.
 * The engine's own error speaks only of an instance and of "U+feff".
 */
export async function explainByteOrderMarks(game: GameSource): Promise<boolean> {
	if (game.kind === "place") return false;
	const tree = await readSourceTree(game);
	const findings = findByteOrderMarks(tree);
	for (const finding of findings) console.error(formatProblem(locateFinding(finding, tree)));
	return findings.length > 0;
}
