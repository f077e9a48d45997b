import { existsSync, readFileSync, realpathSync } from "node:fs";
import path from "node:path";
import { explainByteOrderMarks } from "../check/explain-marks.js";
import { buildModel } from "../project/build-model.js";
import { buildPlace, buildSpecPlace } from "../project/build-place.js";
import { findGame, type GameSource } from "../project/find-game.js";
import { EXIT_FAILED, UserError } from "../support/errors.js";
import { writeOutputFile } from "../support/output-file.js";
import { scratchPath } from "../support/scratch.js";
import { fileEndingIn } from "./shared/arguments.js";
import { gameCommand } from "./shared/program.js";

interface BuildOptions {
	/** Ends in .rbxl, .rbxlx, .rbxm or .rbxmx. */
	readonly output: string;
	readonly tests?: boolean;
}

function expectToFit(game: GameSource, { output, tests }: BuildOptions, isModel: boolean): void {
	if (tests && isModel) throw new UserError(`--tests makes a place, so ${output} must end in .rbxl or .rbxlx.`);
	if (game.kind !== "place") return;
	if (existsSync(output) && realpathSync(output) === game.file) {
		throw new UserError(`${output} is the place to build from. Choose another file for -o.`);
	}
	if (!tests && path.extname(output).toLowerCase() !== path.extname(game.file).toLowerCase()) {
		throw new UserError(`${game.file} is already built, and can only be copied to a file of the same kind.`);
	}
}

async function build(given: string, options: BuildOptions): Promise<void> {
	const game = findGame(given);
	const extension = path.extname(options.output).toLowerCase();
	const isModel = extension.startsWith(".rbxm");
	expectToFit(game, options, isModel);

	// Built elsewhere first, so that a failure leaves the last good file as it was.
	let built = scratchPath(`built${extension}`);
	if (options.tests) await buildSpecPlace(game, built);
	else if (isModel) buildModel(game, built);
	else built = buildPlace(game, built);
	if (await explainByteOrderMarks(game)) throw new UserError("Nothing was written.", EXIT_FAILED);

	writeOutputFile(options.output, readFileSync(built));
	const next = isModel ? "Insert it into ServerScriptService." : "Open it in Studio and press Play.";
	console.log(`Wrote ${options.output}. ${next}`);
}

gameCommand("build", "write a place or a model for Studio", "build -o game.rbxl")
	.requiredOption(
		"-o, --output <file>",
		"a place (.rbxl, .rbxlx) or a model (.rbxm, .rbxmx)",
		fileEndingIn(".rbxl", ".rbxlx", ".rbxm", ".rbxmx"),
	)
	.option("--tests", "make a place that runs the specs on Play")
	.action(build);
