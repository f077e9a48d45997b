import { Option, type Command } from "commander";
import type { SpecRunOptions } from "../../play/specs/spec-run.js";
import { UserError } from "../../support/errors.js";

/** In Studio game time is real time, so the usual hour would be too long to wait for a spec that hangs. */
const STUDIO_TIMEOUT = 120;
const STUDIO_FLAGS = ["engine", "grep", "signals", "timeout", "json", "junit"];

export const engineOption = new Option("--engine <engine>", "where the specs run")
	.choices(["headless", "studio"] satisfies SpecRunOptions["engine"][])
	.default("headless");

/** Refuses the flags that only the headless engine can honour, and gives `--timeout` its default for Studio. */
export function fitFlagsToStudio(test: Command): void {
	const isGiven = (name: string): boolean => test.getOptionValueSource(name) === "cli";
	const unfit = test.options.find((option) => {
		return isGiven(option.attributeName()) && !STUDIO_FLAGS.includes(option.attributeName());
	});
	if (unfit) throw new UserError(`${unfit.long} needs the headless engine, so it cannot go with --engine studio.`);
	if (!isGiven("timeout")) test.setOptionValue("timeout", STUDIO_TIMEOUT);
}
