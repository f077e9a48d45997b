import type { GameLine, SyntaxError, TestOptions } from "../../headless-jobs/protocol.js";
import { printSyntaxErrors } from "../check/print-verdict.js";
import { chooseSpecs, findSpecModules, type Choice } from "../play/specs/choose-specs.js";
import { renderJUnit } from "../play/specs/junit.js";
import { countResults, printResults } from "../play/specs/print-results.js";
import { onEachChange } from "../play/watch/on-each-change.js";
import { buildPlace, buildSpecRunner } from "../project/build-place.js";
import { FileLinks } from "../project/file-links.js";
import { printGameLine } from "../project/game-line.js";
import { runJob } from "../project/run-job.js";
import { EXIT_FAILED } from "../support/errors.js";
import { writeOutputFile } from "../support/output-file.js";
import { printJson, showStatus } from "../support/terminal.js";
import { fileEndingIn, numberUpTo } from "./shared/arguments.js";
import { giveNotices } from "./shared/notices.js";
import { command, withPlayOptions } from "./shared/program.js";

interface Flags extends TestOptions {
	readonly json?: boolean;
	readonly junit?: string;
	readonly watch?: boolean;
}

/** Returns whether all is well. */
async function testOnce({ game, files }: Choice, flags: Flags): Promise<boolean> {
	const { seed, signals, timeout, grep, json, junit } = flags;
	const place = buildPlace(game);
	const links = new FileLinks(game);
	const only = files.length > 0 ? findSpecModules(files, links.sourceTree()) : undefined;

	const output: GameLine[] = [];
	let syntaxErrors: readonly SyntaxError[] = [];
	const onLine = (line: GameLine): void => {
		showStatus("");
		if (json) output.push(line);
		else printGameLine(line, links);
	};
	const outcome = await runJob(
		"test",
		{ place, runner: buildSpecRunner(), only, seed, signals, timeout, grep },
		{ onLine, onProgress: showStatus, onSyntaxErrors: (errors) => (syntaxErrors = errors) },
	).finally(() => showStatus(""));

	const totals = countResults(outcome.results);
	const ok = totals.passed > 0 && totals.failed === 0;
	if (junit !== undefined) writeOutputFile(junit, renderJUnit(outcome.results, links));
	if (json) printJson({ ok, ...totals, ...outcome, output });
	else {
		if (!ok) printSyntaxErrors(syntaxErrors, links);
		printResults(outcome, links, grep);
	}
	return ok;
}

async function test(paths: string[], flags: Flags): Promise<void> {
	const choice = chooseSpecs(paths);
	giveNotices(choice.game);
	if (flags.watch) {
		await onEachChange(choice.game, async () => void (await testOnce(chooseSpecs(paths), flags)), flags.junit);
	} else if (!(await testOnce(choice, flags))) process.exitCode = EXIT_FAILED;
}

withPlayOptions(command("test", "run the specs and the play specs", `test --grep "keeps a hat" --seeds 50`))
	.argument("[paths...]", "the game, if not the one here, and the spec files to run, if not all")
	.option("--grep <text>", "run only the specs with this in their name")
	.option("--timeout <s>", "game time that one spec may take", numberUpTo(86_400, { whole: true, lowest: 1 }), 3600)
	.option("--junit <file>", "also write the results as JUnit XML", fileEndingIn(".xml"))
	.option("--watch", "run again after each change, until interrupted")
	.action(test);
