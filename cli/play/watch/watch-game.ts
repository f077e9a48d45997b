import spawn from "cross-spawn";
import type { ChildProcess } from "node:child_process";
import type { Writable } from "node:stream";
import { stripVTControlCharacters } from "node:util";
import type { GameLine, PlaytestOptions, RunOutcome, WatchCommand } from "../../../headless-jobs/protocol.js";
import type { GameSource } from "../../project/game-source.js";
import { projectFileOf } from "../../project/project-file.js";
import { runJob } from "../../project/run-job.js";
import { findTypeScript, recordingLines, type TypeScriptProject } from "../../project/typescript.js";
import { UserError } from "../../support/errors.js";
import { INTERRUPTS } from "../../support/interrupts.js";
import { colours } from "../../support/terminal.js";
import { endProcess } from "./end-process.js";
import { followRojo } from "./rojo-serve.js";

function startCompiler({ folder, compilerArguments }: TypeScriptProject): ChildProcess {
	const output = colours.isColorSupported ? 2 : "pipe";
	// Rewriting unchanged files would only make Rojo read them again.
	const compiler = spawn(process.execPath, [...recordingLines(compilerArguments), "--watch", "--writeOnlyChanged"], {
		cwd: folder,
		stdio: ["ignore", output, output],
	});
	// The compiler colours its messages wherever they go.
	for (const stream of [compiler.stdout, compiler.stderr]) {
		stream?.setEncoding("utf8").on("data", (text: string) => process.stderr.write(stripVTControlCharacters(text)));
	}
	process.once("exit", () => compiler.kill());
	return compiler;
}

/** Plays the game in real time under Rojo's live-sync, until the user interrupts. */
export async function watchGame(
	game: GameSource,
	options: PlaytestOptions,
	onLine: (line: GameLine) => void,
	onChange: () => void,
): Promise<RunOutcome> {
	if (game.kind === "place") {
		throw new UserError("--watch needs files to watch: give it a folder or a Rojo project, not a place.");
	}
	const controller = new AbortController();
	const stop = (): void => controller.abort();
	for (const signal of INTERRUPTS) process.on(signal, stop);

	let input: Writable | undefined;
	controller.signal.addEventListener("abort", () => input?.end());
	const forward = (command: WatchCommand): void => {
		onChange();
		if (input?.writable) input.write(`${JSON.stringify(command)}\n`);
		if ("tree" in command && !command.resumes) console.error("Watching for changes. Press Ctrl+C to stop.");
	};

	const typescript = findTypeScript(game);
	const compiler = typescript && startCompiler(typescript);
	// When either ends, so does the other.
	const played = runJob("watch", options, {
		onLine,
		onInput: (stream) => (input = controller.signal.aborted ? stream.end() : stream),
	}).finally(stop);
	const followed = followRojo(projectFileOf(game), forward, controller.signal).finally(stop);
	await Promise.allSettled([played, followed]);
	if (compiler) await endProcess(compiler);
	await followed;
	return played;
}
