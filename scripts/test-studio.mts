import { countResults, printResult } from "../cli/play/specs/print-results.js";
import { findStudio } from "../cli/play/studio/find-studio.js";
import { exitWhenInterrupted } from "../cli/support/interrupts.js";
import { FileLinks } from "../cli/project/file-links.js";
import { findGame } from "../cli/project/find-game.js";
import { printGameLine } from "../cli/project/game-line.js";
import { EXIT_FAILED, UserError } from "../cli/support/errors.js";
import { ownPath } from "../cli/support/own-files.js";
import { showStatus } from "../cli/support/terminal.js";
import type { GameLine } from "../headless-jobs/protocol.js";
import { TRIALS, type Trial } from "../tests/studio/trials.mjs";
import { buildPackage, SPECS } from "./targets.mjs";

const MAX_COMPLAINTS = 30;

/** Prints what failed or was skipped, and the totals. Returns whether all is well. */
async function runTrial(name: string, trial: Trial): Promise<boolean> {
	const complaints: GameLine[] = [];
	const results = await trial({
		onProgress: (text) => showStatus(`${name}: ${text}`),
		onLine: (line) => line.kind !== "print" && complaints.push(line),
	}).finally(() => showStatus(""));
	const links = new FileLinks(findGame(ownPath(SPECS)));
	for (const result of results) if (result.status !== "passed") printResult(result, links);
	const { passed, failed, skipped } = countResults(results);
	// Many specs cause warnings and errors on purpose, so these are shown only where they may explain a failure.
	if (failed > 0) for (const line of complaints.slice(-MAX_COMPLAINTS)) printGameLine(line, links);
	console.log(`${name}: ${passed} passed, ${failed} failed, ${skipped} skipped\n`);
	return passed > 0 && failed === 0;
}

// `npm run test:studio -- recorded` plays only the trials with "recorded" in their name.
const [filter = ""] = process.argv.slice(2);
const chosen = Object.entries(TRIALS).filter(([name]) => name.includes(filter));
exitWhenInterrupted();
try {
	if (chosen.length === 0) throw new UserError(`Choose among ${Object.keys(TRIALS).join(", ")}.`);
	findStudio();
	await buildPackage();
	for (const [name, trial] of chosen) if (!(await runTrial(name, trial))) process.exitCode = EXIT_FAILED;
} catch (error) {
	if (!(error instanceof UserError)) throw error;
	console.error(error.message);
	process.exitCode = error.exitCode;
}
