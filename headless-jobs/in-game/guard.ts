// TestEZ sees only what a spec throws on its own thread. This file catches all other errors, and ends a spec that hangs.
import type { Origin, Tracer } from "./spec-host";

const HIDDEN_CAUSE = "Requested module experienced an error while loading";
/** A Promise tells of its rejection a frame late, and signals may be deferred. */
const SETTLE_FRAMES = 3;
const MAX_FRAMES = 20;
/** How the names of Studio's own scripts and of plugins begin. Their errors reach a playtest's ScriptContext too. */
const STUDIO_SCRIPTS = ["CoreGui%.", "CorePackages%.", "%a*builtin_", "cloud_%d", "user_"];
const RUNNER_PREFIX = `${script.Parent!.GetFullName()}.`;

const uncaught = new Array<{ readonly text: string; readonly origin?: Origin }>();
const expected = new Array<string>();
/** Studio has no tracer, so there an error fails whichever spec is running. */
let tracer: Tracer | undefined;

function contains(text: string, part: string): boolean {
	return text.find(part, 1, true)[0] !== undefined;
}

export function isRunnerFrame(frame: string): boolean {
	return frame.sub(1, RUNNER_PREFIX.size()) === RUNNER_PREFIX;
}

/** A thrown table is shown by its fields, as its address says nothing. */
function describeThrown(thrown: unknown): string {
	const text = tostring(thrown);
	if (!typeIs(thrown, "table") || text.sub(1, 7) !== "table: ") return text;
	const [isEncoded, json] = pcall(() => game.GetService("HttpService").JSONEncode(thrown));
	return isEncoded ? `It threw ${json}` : text;
}

/** `Path.To.Script:12` for each frame of a thread that is not the runner's, innermost first. */
export function framesOf(thread: thread): Array<string> {
	const frames = new Array<string>();
	for (const level of $range(0, MAX_FRAMES)) {
		const [source, line] = debug.info(thread, level, "sl");
		if ((source as string | undefined) === undefined) break;
		if (source !== "[C]" && !isRunnerFrame(source)) frames.push(`${source}:${line}`);
	}
	return frames;
}

function isStudioError(trace: string): boolean {
	const [frame] = trace.gsub("^Script '", "");
	return STUDIO_SCRIPTS.some((opening) => frame.find(`^${opening}`)[0] !== undefined);
}

export function listenForErrors(given: Tracer | undefined): void {
	tracer = given;
	const hear = (message: string, text = message) => uncaught.push({ text, origin: tracer?.originOf(message) });
	game.GetService("ScriptContext").Error.Connect((message, trace) => {
		if (!isStudioError(trace)) hear(message, `${message}\n${trace}`);
	});
	// Neither of these reaches ScriptContext.
	game.GetService("LogService").MessageOut.Connect((message, kind) => {
		const opening = kind === Enum.MessageType.MessageWarning ? "^Unhandled Promise rejection" : "^Script timeout";
		if (kind !== Enum.MessageType.MessageOutput && message.find(opening)[0] !== undefined) hear(message);
	});
}

/** The `expectError` global of specs. */
export function expectError(text: unknown): void {
	if (!typeIs(text, "string")) error(`expectError needs a part of the error's text, but got ${typeOf(text)}`, 2);
	expected.push(text);
}

/** The errors that nothing caught or expected, since this was last asked. Those of an earlier spec go to that spec. */
export function takeUncaught(current?: Origin, runningAt?: string): Array<string> {
	// A module that fails to load takes each of its requirers along, and only the first error says why.
	const telling = uncaught.filter(({ text }) => !contains(text, HIDDEN_CAUSE));
	const own = new Array<string>();
	for (const { text, origin } of telling.isEmpty() ? uncaught : telling) {
		if (expected.some((part) => contains(text, part))) continue;
		const lateErrors = origin === current ? undefined : origin?.lateErrors;
		if (!lateErrors) own.push(`Uncaught error: ${text}`);
		// A loop or a connection may throw for as long as the specs last.
		else if (lateErrors.isEmpty()) {
			const meanwhile = runningAt === undefined ? "" : `\nBy then the spec at ${runningAt} was running.`;
			lateErrors.push(`Uncaught error in what it left running: ${text}${meanwhile}`);
		}
	}
	expected.clear();
	uncaught.clear();
	return own;
}

function isPromise(value: unknown): value is Promise<unknown> {
	// A mock may throw at any key that it does not know.
	const [indexed, method] = pcall(() => typeIs(value, "table") && (value as Record<string, unknown>).awaitStatus);
	return indexed && typeIs(method, "function");
}

function runToEnd(work: () => unknown): void {
	const result = work();
	if (!isPromise(result)) return;
	const [status, reason] = result.awaitStatus();
	if (tostring(status) === "Rejected") error(reason, 0);
	if (tostring(status) === "Cancelled") error("Its Promise was cancelled.", 0);
}

export interface Guarded {
	readonly work: () => unknown;
	readonly timeout: number;
	/** Where the work was declared, for when its thread does not show where it waits. */
	readonly declaredAt?: string;
	/** What to say when the work hangs. */
	readonly hint: string;
	/** For a `beforeEach`, which expects errors on behalf of the spec that follows. */
	readonly keepsExpecting?: boolean;
	/** The spec that the work belongs to. A `beforeAll` or an `afterAll` has none. */
	readonly origin?: Origin;
}

/** Runs `work` and any Promise that it returns to their end, and returns what went wrong meanwhile. */
export function guard({ work, timeout, declaredAt = "", hint, keepsExpecting, origin }: Guarded): Array<string> {
	const faults = new Array<string>();
	let finished = false;
	const body = (): void => {
		xpcall(
			runToEnd,
			(thrown) => faults.push([describeThrown(thrown), ...framesOf(coroutine.running())].join("\n")),
			work,
		);
		finished = true;
	};
	// The engine begins this thread, so a script timeout in it does not end ours too.
	const thread = task.delay(0, (tracer && origin ? tracer.createThread(body, origin) : body) as Callback);
	let waited = 0;
	while (coroutine.status(thread) !== "dead" && waited < timeout) waited += task.wait(waited / 20);

	if (coroutine.status(thread) !== "dead") {
		const frames = framesOf(thread).filter((frame) => frame.find("%.Promise:%d+$")[0] === undefined);
		faults.push(`It did not finish in ${timeout} s. ${hint}\n${frames.isEmpty() ? declaredAt : frames.join("\n")}`);
		pcall(task.cancel, thread);
	} else if (!finished) {
		faults.push(`Its thread was ended from outside, as by a script timeout.\n${declaredAt}`);
	}
	for (const _ of $range(1, SETTLE_FRAMES)) task.wait();

	const unmet = expected.filter((part) => !uncaught.some(({ text }) => contains(text, part)));
	const unexpected = takeUncaught(origin, declaredAt);
	if (faults.isEmpty() && unexpected.isEmpty()) {
		if (!keepsExpecting) {
			return unmet.map((part) => `It expected an error with "${part}", and none came.\n${declaredAt}`);
		}
		for (const part of unmet) expected.push(part);
	}
	return [...faults.filter((fault) => unexpected.isEmpty() || !contains(fault, HIDDEN_CAUSE)), ...unexpected];
}
