import type { GameLine, PlayOptions, SpecResult } from "../../headless-jobs/protocol.js";
import { explainByteOrderMarks } from "../check/explain-marks.js";
import { buildSpecPlace } from "../project/build-place.js";
import { findGame } from "../project/find-game.js";
import { runJob } from "../project/run-job.js";
import { EXIT_FAILED } from "../support/errors.js";
import { printGameLine } from "../support/game-line.js";
import { colours, printable, printJson } from "../support/terminal.js";
import { playCommand } from "./shared/program.js";

interface TestOptions extends Pick<PlayOptions, "seed" | "signals"> {
	readonly json?: boolean;
}

const MARKS = { passed: colours.green("pass"), failed: colours.red("FAIL"), skipped: colours.yellow("skip") };

function printResult({ side, name, status, errors }: SpecResult): void {
	console.log(`${MARKS[status]} ${colours.dim(`[${side}]`)} ${printable(name)}`);
	const lines = errors.flatMap((error) => printable(error).split("\n"));
	for (const line of lines) {
		if (line !== "" && !/^ReplicatedStorage\.LadingSpecs\.[\w.]+:\d+( function \w+)?$/.test(line)) {
			console.log(`       ${line}`);
		}
	}
}

async function test(path: string, { seed, signals, json }: TestOptions): Promise<void> {
	const game = findGame(path);
	const place = await buildSpecPlace(game);
	const output: GameLine[] = [];
	const onLine = json ? (line: GameLine) => void output.push(line) : printGameLine;
	const { results, focused } = await runJob("test", { place, players: 1, seed, signals, studio: true }, { onLine });

	const total = (wanted: SpecResult["status"]) => results.filter(({ status }) => status === wanted).length;
	const [passed, failed, skipped] = [total("passed"), total("failed"), total("skipped")];
	const ok = passed > 0 && failed === 0;
	if (!ok) {
		process.exitCode = EXIT_FAILED;
		await explainByteOrderMarks(game);
	}
	if (json) return printJson({ ok, passed, failed, skipped, focused, results, output });

	results.forEach(printResult);
	if (focused) console.log(colours.yellow("A spec is focused, so others were left out."));
	if (results.length === 0) {
		console.log(
			"No specs were found. A spec is a module in a package whose name ends in .spec, such as Shop.spec.luau.",
		);
	}
	console.log(`\n${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`);
}

playCommand("test", "run the packages' TestEZ specs", "test --signals immediate").action(test);
