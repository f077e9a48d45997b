import spawn from "cross-spawn";
import type { SpawnOptions } from "node:child_process";
import { once } from "node:events";
import type { Writable } from "node:stream";
import { text as readAll } from "node:stream/consumers";
import type {
	Explored,
	Found,
	JobMessage,
	GameLine,
	Jobs,
	CompileError,
	ProjectAnswer,
	SavedGaps,
} from "../../headless-jobs/protocol.js";
import { cachePath } from "../support/cache-path.js";
import { UserError } from "../support/errors.js";
import { ownPath, VERSION } from "../support/own-files.js";
import { readLines } from "../support/read-lines.js";
import { findInstalled, findTool, TOOL_FOLDER } from "./tools/find-tool.js";

export interface JobHandlers {
	readonly onLine?: (line: GameLine) => void;
	readonly onSyntaxErrors?: (errors: readonly CompileError[]) => void;
	readonly onProgress?: (progress: string) => void;
	readonly onFound?: (found: Found) => void;
	readonly onExplored?: (explored: Explored, savedGaps?: SavedGaps) => void;
	/** Ends the job, which then throws. Ctrl+C does not reach a job that has such a signal. */
	readonly signal?: AbortSignal;
	/** Builds another Rojo project that a play spec names. */
	readonly onProject?: (project: string) => ProjectAnswer;
	/** For a job that takes commands until its input is closed. */
	readonly onInput?: (input: Writable) => void;
}

function luneArguments(job: keyof Jobs): string[] {
	const compiled = (...names: string[]) => ownPath("dist", "lune", ...names);
	return ["run", compiled("headless", "host.luau"), compiled("headless-jobs", "main"), job];
}

function luneOptions(): SpawnOptions {
	const env = { ...process.env, HEADLESS_COMPILE_CACHE: cachePath(`compiled-luau-${VERSION}`) };
	return { cwd: TOOL_FOLDER, env, windowsHide: true };
}

/** The result in a job's last message. `stderr` explains a job that gave none. */
function resultIn({ result, refusal }: JobMessage, stderr: string): unknown {
	if (refusal !== undefined) throw new UserError(refusal);
	if (result === undefined) throw new Error(`The headless engine stopped unexpectedly.\n${stderr.trim()}`);
	return result;
}

/** For a job that sends nothing but its result, and that the command cannot go on without. */
export function runJobSync<Name extends keyof Jobs>(name: Name, request: Jobs[Name]["request"]): Jobs[Name]["result"] {
	const { stdout, stderr } = spawn.sync(findTool("lune"), luneArguments(name), {
		...luneOptions(),
		input: `${JSON.stringify(request)}\n`,
		encoding: "utf8",
		maxBuffer: Infinity,
	});
	return resultIn(JSON.parse(stdout || "{}") as JobMessage, stderr) as Jobs[Name]["result"];
}

/** Has the headless engine do one job, in a Lune process of its own, which starts up while `request` is pending. */
export async function runJob<Name extends keyof Jobs>(
	name: Name,
	request: Jobs[Name]["request"] | Promise<Jobs[Name]["request"]>,
	{ onLine, onSyntaxErrors, onProgress, onFound, onExplored, onProject, onInput, signal }: JobHandlers = {},
): Promise<Jobs[Name]["result"]> {
	// If Lune cannot be found, nothing comes to wait for the request, and its failure would end Node.
	Promise.resolve(request).catch(() => {});
	// A project that Rojo refuses should not wait minutes for Lune to be installed.
	if (!findInstalled("lune")) await request;
	// A job that the command ends itself is kept out of the terminal's process group, so that Ctrl+C leaves it time to
	// run Shutdown hooks. On Windows, Lune's hidden console does the same, and a detached shim would open a blank
	// console for the real Lune.
	const lune = spawn(findTool("lune"), luneArguments(name), {
		...luneOptions(),
		detached: (onInput ?? signal) !== undefined && process.platform !== "win32",
	});
	const closed = once(lune, "close");
	const kill = () => lune.kill();
	process.once("exit", kill);
	signal?.addEventListener("abort", kill);
	lune.stdin!.on("error", kill);
	try {
		lune.stdin!.write(`${JSON.stringify(await request)}\n`);
	} catch (error) {
		kill();
		throw error;
	}
	onInput?.(lune.stdin!);

	const complaints = readAll(lune.stderr!);
	let last: JobMessage = {};
	try {
		for await (const text of readLines(lune.stdout!)) {
			const message = JSON.parse(text) as JobMessage;
			if (message.line) onLine?.(message.line);
			else if (message.syntaxErrors) onSyntaxErrors?.(message.syntaxErrors);
			else if (message.progress) onProgress?.(message.progress);
			else if (message.found) onFound?.(message.found);
			else if (message.explored) onExplored?.(message.explored, message.savedGaps);
			else if (message.wantsProject) lune.stdin!.write(`${JSON.stringify(onProject!(message.wantsProject))}\n`);
			else last = message;
		}
	} catch (error) {
		// Lune may be waiting for an answer, and would keep the command from ending.
		kill();
		throw error;
	}
	await closed;
	process.off("exit", kill);
	return resultIn(last, await complaints) as Jobs[Name]["result"];
}
