import spawn from "cross-spawn";
import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import type { Writable } from "node:stream";
import killTree from "tree-kill";
import type { GameLine, PlayOptions, RunOutcome } from "../../driver/protocol.js";
import { runJob } from "../engine/run-job.js";
import { EXIT_FAILED, UserError } from "../errors.js";
import type { GameSource } from "../game/find-game.js";
import { projectFileOf } from "../game/project-file.js";
import { findTypeScript, type TypeScriptProject } from "../game/typescript.js";
import { startRojoServe } from "./rojo-serve.js";

const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"] as const;

function startCompiler({ folder, compilerArguments }: TypeScriptProject): ChildProcess {
	// Rewriting unchanged files would only make Rojo read them again.
	return spawn(process.execPath, [...compilerArguments, "--watch", "--writeOnlyChanged"], {
		cwd: folder,
		stdio: ["ignore", 2, 2],
	});
}

async function end(child: ChildProcess): Promise<void> {
	if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
	const exited = once(child, "exit");
	// On Windows, a tool manager's shim has the real tool as its child.
	if (process.platform === "win32") killTree(child.pid);
	else child.kill();
	await exited;
}

/** Plays the game in real time under Rojo's live-sync, until the user interrupts. */
export async function watchGame(
	game: GameSource,
	options: PlayOptions,
	onLine: (line: GameLine) => void,
): Promise<RunOutcome> {
	if (game.kind === "place")
		throw new UserError("--watch needs files to watch: give it a folder or a Rojo project, not a place.");
	const typescript = findTypeScript(game);
	let input: Writable | undefined;
	let interrupted = false;
	const interrupt = (): void => {
		interrupted = true;
		input?.end();
	};
	for (const signal of INTERRUPTS) process.on(signal, interrupt);

	const rojo = await startRojoServe(projectFileOf(game));
	const children = typescript ? [rojo.process, startCompiler(typescript)] : [rojo.process];
	process.once("exit", () => children.forEach((child) => child.kill()));
	try {
		const played = runJob("watch", options, { onLine, onInput: (stream) => (input = stream) });
		const followed = rojo.follow((command) => input?.writable && input.write(`${JSON.stringify(command)}\n`));
		rojo.process.once("exit", () => input?.end());
		if (interrupted) interrupt();
		const announced = followed.then(
			() => console.error("Watching for changes. Press Ctrl+C to stop."),
			() => input?.end(),
		);
		const [outcome] = await Promise.all([played, announced]);
		if (!interrupted)
			throw new UserError("`rojo serve` stopped, so changes can no longer be followed.", EXIT_FAILED);
		return outcome;
	} finally {
		await Promise.all(children.map(end));
	}
}
