import type { SeedOptions, SpecResult } from "../../headless-jobs/protocol.js";
import { printSyntaxErrors } from "../check/print-verdict.js";
import { exploreOnEveryCore } from "../play/explore-on-every-core.js";
import { printSavedGaps } from "../play/saved-gaps.js";
import { printExplored } from "../play/specs/explored.js";
import { failureOutsideSpecs, failureToCompile, renderJUnit } from "../play/specs/junit.js";
import { printResult } from "../play/specs/print-results.js";
import { quoteArgument } from "../play/specs/repeat-command.js";
import { replacingResultFiles, type ResultFiles } from "../play/specs/result-files.js";
import { withoutRecording, writeTrace } from "../play/trace/write-trace.js";
import { buildPlace } from "../project/build-place.js";
import { FileLinks } from "../project/file-links.js";
import { findGame } from "../project/find-game.js";
import { printGameJson } from "../project/print-game-json.js";
import { languageOf } from "../project/typescript.js";
import { EXIT_FAILED } from "../support/errors.js";
import { writeOutputFile } from "../support/output-file.js";
import { count } from "../support/terminal.js";
import { fileEndingIn, numberUpTo } from "./shared/arguments.js";
import { giveNotices } from "./shared/notices.js";
import { gameCommand, withPlayOptions } from "./shared/program.js";

const DEFAULT_MINUTES = 1;
const MAX_MINUTES = 7 * 24 * 60;

interface Flags extends SeedOptions, ResultFiles {
	readonly minutes?: number;
	readonly json?: boolean;
}

/** Returns whether all is well. */
async function exploreGame(path: string, flags: Flags): Promise<boolean> {
	const { seed, signals, seeds, minutes, trace } = flags;
	const game = findGame(path);
	giveNotices(game);
	const links = new FileLinks(game);
	const language = languageOf(game);
	const seconds = minutes === undefined && seeds !== undefined ? undefined : 60 * (minutes ?? DEFAULT_MINUTES);
	const request = { place: buildPlace(game), seed, signals, seeds, seconds, isTraced: trace !== undefined };
	const { failures, explored, savedGaps = {}, syntaxErrors } = await exploreOnEveryCore(request);

	const results = failures.map((failure, index): SpecResult => {
		const [round] = failure.failedIn!;
		const words = [
			...(path === "." ? [] : [quoteArgument(path)]),
			`--seeds 1 --seed ${round.seed} --signals ${round.signals}`,
		];
		return {
			...failure,
			name: `explore > failure ${index + 1}`,
			language,
			repeat: `lading explore ${words.join(" ")}`,
		};
	});
	const noneRan =
		explored.runs === 0 ? [failureOutsideSpecs("a run ends", "It was stopped before any run had ended.")] : [];
	const judged = [...results, ...syntaxErrors.map(failureToCompile), ...noneRan];
	const ok = judged.length === 0;
	const pass: SpecResult = { side: "play", name: "explore > finds no failure", status: "passed", errors: [] };
	if (flags.junit !== undefined) writeOutputFile(flags.junit, renderJUnit(ok ? [pass] : judged, links));
	const traced = trace === undefined ? undefined : writeTrace(trace, judged, links);
	if (flags.json) {
		printGameJson(
			{
				ok,
				failed: results.length,
				results: results.map(withoutRecording),
				explored,
				...savedGaps,
				syntaxErrors,
			},
			links,
		);
	} else {
		printSyntaxErrors(syntaxErrors, links);
		for (const result of [...results, ...noneRan]) printResult(result, links);
		printExplored(explored);
		printSavedGaps(savedGaps, language);
		console.log(`\n${count(judged.length, "failure")}`);
		if (traced) console.log(traced);
	}
	return ok;
}

withPlayOptions(gameCommand("explore", "let the game play itself, to find what breaks it", "explore --minutes 10"))
	.option(
		"--minutes <n>",
		`how long to explore (default: ${DEFAULT_MINUTES}, or no limit with --seeds)`,
		numberUpTo(MAX_MINUTES, { whole: false }),
	)
	.option("--seeds <n>", "stop after this many seeds", numberUpTo(1e9, { whole: true, lowest: 1 }))
	.option("--junit <file>", "also write the results as JUnit XML", fileEndingIn(".xml"))
	.option("--trace <file>", "write a page with each step of each failure", fileEndingIn(".html"))
	.action((path: string, flags: Flags) =>
		replacingResultFiles(flags, async () => {
			if (!(await exploreGame(path, flags))) process.exitCode = EXIT_FAILED;
		}),
	);
