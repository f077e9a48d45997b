import { CommanderError } from "commander";
import { EXIT_FAILED, EXIT_USAGE, UserError } from "./errors.js";
import "./usage/develop.js";
import "./usage/play.js";
import "./usage/share.js";
import { program } from "./usage/program.js";

// As when piped to `head`.
process.stdout.on("error", () => process.exit());

try {
	await program.parseAsync();
} catch (error) {
	if (error instanceof CommanderError) {
		process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
	} else {
		console.error(error instanceof Error ? error.message : error);
		if (process.env.LADING_DEBUG) console.error(error);
		process.exitCode = error instanceof UserError ? error.exitCode : EXIT_FAILED;
	}
}
