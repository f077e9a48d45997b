import { isPathToTest } from "../play/coverage/coverage-folder.js";
import { chooseSpecs } from "../play/specs/choose-specs.js";
import { replacingResultFiles } from "../play/specs/result-files.js";
import { DEFAULT_TIMEOUT, SpecRun, type SpecRunOptions } from "../play/specs/spec-run.js";
import { onEachChange } from "../play/watch/on-each-change.js";
import { EXIT_FAILED } from "../support/errors.js";
import { fileEndingIn, numberUpTo } from "./shared/arguments.js";
import { engineOption, fitFlagsToStudio } from "./shared/engine-flag.js";
import { giveNotices } from "./shared/notices.js";
import { buildingCommand, withPlayOptions } from "./shared/program.js";

interface Flags extends SpecRunOptions {
	readonly watch?: boolean;
}

async function test(paths: string[], flags: Flags): Promise<void> {
	// In `--coverage Shop.spec.luau`, the flag has taken what was meant as an argument.
	if (typeof flags.coverage === "string" && isPathToTest(flags.coverage)) {
		return test([...paths, flags.coverage], { ...flags, coverage: true });
	}
	await replacingResultFiles(flags, async () => {
		const choice = chooseSpecs(paths);
		giveNotices(choice.game);
		const runAgain = () => replacingResultFiles(flags, () => new SpecRun(chooseSpecs(paths), flags).run());
		if (flags.watch) await onEachChange(choice.game, runAgain);
		else if (!(await new SpecRun(choice, flags).run())) process.exitCode = EXIT_FAILED;
	});
}

withPlayOptions(buildingCommand("test", "run the specs and the play specs", `test --grep "keeps a hat" --seeds 50`))
	.argument("[paths...]", "the game, if not the one here, and the spec files or folders to run, if not all")
	.option("--grep <text>", "run only the specs with this in their name")
	.option("--seeds <n>", "run each play spec under this many seeds", numberUpTo(10_000, { whole: true, lowest: 1 }))
	.option("--verbose", "print what the games of play specs print")
	.option(
		"--timeout <s>",
		"game time that one spec may take",
		numberUpTo(86_400, { whole: true, lowest: 1 }),
		DEFAULT_TIMEOUT,
	)
	.option("--junit <file>", "also write the results as JUnit XML", fileEndingIn(".xml"))
	.option(
		"--trace <file>",
		"write a page with each step of the play specs that fail, or that --grep chooses",
		fileEndingIn(".html"),
	)
	.option("--coverage [dir]", "count the lines that run, and write lcov.info there (default: coverage)")
	.option("--watch", "run again after each change, until interrupted")
	.addOption(engineOption)
	.hook("preAction", (self) => {
		if (self.opts<Flags>().engine === "studio") fitFlagsToStudio(self);
	})
	.action(test);
