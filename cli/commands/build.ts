import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import { checkGame } from "../check/check-game.js";
import { printVerdict } from "../check/print-verdict.js";
import { buildModel } from "../project/build-model.js";
import { buildPlace, buildSpecPlace } from "../project/build-place.js";
import { findGame } from "../project/find-game.js";
import type { GameOnDisk, GameSource } from "../project/game-source.js";
import { findNamedPlace } from "../project/place-file.js";
import { EXIT_FAILED, EXIT_USAGE, UserError } from "../support/errors.js";
import { writeOutputFile } from "../support/output-file.js";
import { scratchPath } from "../support/scratch.js";
import { fileEndingIn } from "./shared/arguments.js";
import { giveNotices } from "./shared/notices.js";
import { gameCommand } from "./shared/program.js";

interface BuildOptions {
	/** Ends in .rbxl, .rbxlx, .rbxm or .rbxmx. */
	readonly output: string;
	readonly tests?: boolean;
}

/** Paths cannot tell, since on Windows and macOS one file answers to its name in any letter case. */
function isSameFile(...files: [string, string]): boolean {
	const [one, other] = files.map((file) => statSync(file, { bigint: true, throwIfNoEntry: false }));
	return one !== undefined && one.dev === other?.dev && one.ino === other.ino;
}

function expectToSparePlace(game: GameOnDisk, output: string): void {
	const placeFile = findNamedPlace(game);
	if (placeFile !== undefined && isSameFile(output, placeFile)) {
		throw new UserError(
			`${output} is the "place" in lading.json, which Lading never writes. Choose another file for -o.`,
		);
	}
}

function expectToFit(game: GameSource, { output, tests }: BuildOptions, isModel: boolean): void {
	if (tests && isModel) throw new UserError(`--tests makes a place, so ${output} must end in .rbxl or .rbxlx.`);
	if (game.kind !== "place") return expectToSparePlace(game, output);
	if (isSameFile(output, game.file)) {
		throw new UserError(`${output} is the place to build from. Choose another file for -o.`);
	}
	if (!tests && path.extname(output).toLowerCase() !== path.extname(game.file).toLowerCase()) {
		throw new UserError(`${game.file} is already built, and can only be copied to a file of the same kind.`);
	}
}

async function build(given: string, options: BuildOptions): Promise<void> {
	const game = findGame(given);
	giveNotices(game);
	const extension = path.extname(options.output).toLowerCase();
	const isModel = extension.startsWith(".rbxm");
	expectToFit(game, options, isModel);

	// Built elsewhere first, so that a failure leaves the last good file as it was.
	let built = scratchPath(`built${extension}`);
	if (options.tests) await buildSpecPlace(game, built);
	else if (isModel) buildModel(game, built);
	else built = buildPlace(game, built);

	const checked = await checkGame(game, options.tests || isModel ? undefined : built);
	const { verdict, obstacle } = checked;
	printVerdict(checked, { withPlan: false });
	if (obstacle) console.error(obstacle.message);
	if (verdict.problems.some(({ Id }) => Id === "byte-order-mark")) {
		throw new UserError("Nothing was written.", EXIT_FAILED);
	}

	writeOutputFile(options.output, readFileSync(built));
	// A model may well hold only packages, for a place that has Lading already.
	if (verdict.ok && (!obstacle || (isModel && obstacle.exitCode === EXIT_USAGE))) {
		const next = isModel ? "Insert it into ServerScriptService." : "Open it in Studio and press Play.";
		return console.log(`Wrote ${options.output}. ${next}`);
	}
	console.log(`Wrote ${options.output}, but the game has the errors above.`);
	process.exitCode = EXIT_FAILED;
}

gameCommand("build", "write a place or a model for Studio", "build -o game.rbxl")
	.requiredOption(
		"-o, --output <file>",
		"a place (.rbxl, .rbxlx) or a model (.rbxm, .rbxmx)",
		fileEndingIn(".rbxl", ".rbxlx", ".rbxm", ".rbxmx"),
	)
	.option("--tests", "make a place that runs the specs on Play")
	.action(build);
