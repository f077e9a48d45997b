import { CommanderError } from "commander";
import { program } from "./commands/shared/program.js";
import { EXIT_FAILED, EXIT_USAGE, UserError } from "./support/errors.js";
import { hearInterrupts } from "./support/interrupts.js";

// Each of these files declares its command as it loads. They are listed in the order of the help.
const COMMANDS: Readonly<Record<string, () => Promise<unknown>>> = {
	init: () => import("./commands/init.js"),
	new: () => import("./commands/new.js"),
	upgrade: () => import("./commands/upgrade.js"),
	check: () => import("./commands/check.js"),
	graph: () => import("./commands/graph.js"),
	build: () => import("./commands/build.js"),
	run: () => import("./commands/run.js"),
	test: () => import("./commands/test.js"),
	explore: () => import("./commands/explore.js"),
	install: () => import("./commands/install.js"),
	add: () => import("./commands/add.js"),
	remove: () => import("./commands/remove.js"),
	update: () => import("./commands/update.js"),
	publish: () => import("./commands/publish.js"),
};

/** Only the command that is asked for, so that none pays for another's libraries. */
function commandsToLoad(first: string): string[] {
	if (first === "--version" || first === "-V") return [];
	return Object.hasOwn(COMMANDS, first) ? [first] : Object.keys(COMMANDS);
}

// When the reader has gone, as `head` does, the exit code must still be the verdict. Only a watch would never reach one.
process.stdout.on("error", () => process.argv.includes("--watch") && process.exit());

export async function main(): Promise<void> {
	try {
		for (const name of commandsToLoad(process.argv[2])) await COMMANDS[name]();
		await program.parseAsync();
	} catch (error) {
		if (error instanceof CommanderError) {
			process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
		} else {
			await hearInterrupts();
			console.error(error instanceof Error ? error.message : error);
			if (process.env.LADING_DEBUG) console.error(error);
			process.exitCode = error instanceof UserError ? error.exitCode : EXIT_FAILED;
		}
	}
}
