// Finds out why a module failed to load. `require` throws only a fixed sentence, and the engine gives the real error to
// `ScriptContext.Error`. So the last few errors are remembered, and the one from the right module replaces the sentence.
import { ScriptContext } from "@rbxts/services";
import { describeError } from "./trace";

const HIDDEN = "Requested module experienced an error while loading";
const MAX_REMEMBERED = 32;

interface Logged {
	readonly serial: number;
	readonly message: string;
	readonly trace: string;
}

/** Newest first. */
const recent = new Array<Logged>();

/** Counts the errors so far, so that a caller can tell which errors came after its call began. */
export const errors = { count: 0 };

let connection: RBXScriptConnection | undefined;

/** Connects afresh from this thread. An earlier connection may belong to a script that is about to be destroyed. */
export function listenForErrors(): void {
	connection?.Disconnect();
	connection = ScriptContext.Error.Connect((message, trace) => {
		recent.unshift({ serial: ++errors.count, message, trace });
		if (recent.size() > MAX_REMEMBERED) recent.pop();
	});
}

listenForErrors();

function contains(text: string, part: string): boolean {
	return text.find(part, 1, true)[0] !== undefined;
}

function passesThrough({ message, trace }: Logged, path: string): boolean {
	return contains(message, path) || contains(trace, path);
}

/** The module's own error. If that error only says that a nested `require` failed, the error before it. */
function causeInModule(module: Instance): Logged | undefined {
	const own = recent.find((logged) => passesThrough(logged, module.GetFullName()));
	return own && recent.find(({ serial, message }) => serial <= own.serial && !contains(message, HIDDEN));
}

/** A hook may have required any module, so this gives a cause only where no other error could be the one. */
function causeInHook(since: number, folder: Instance | undefined): Logged | undefined {
	const causes = recent.filter(({ serial, message }) => serial > since && !contains(message, HIDDEN));
	const own = folder && causes.find((logged) => passesThrough(logged, `${folder.GetFullName()}.`));
	return own ?? (causes.size() === 1 ? causes[0] : undefined);
}

/** Puts into `message` the cause that `require` hid, if there is one. `since` is an earlier `errors.count`. May yield. */
export function revealCause(message: string, since: number, module?: Instance, folder?: Instance): string {
	if (!contains(message, HIDDEN)) return message;
	// The signal may be deferred.
	task.wait();

	const cause = module ? causeInModule(module) : causeInHook(since, folder);
	if (!cause) return message.gsub(HIDDEN, `${HIDDEN} (the cause is in the output above)`, 1)[0];
	const frames = cause.trace.split("\n").mapFiltered((line) => line.match("^.+[: ]%d+")[0] as string | undefined);
	return message.gsub(HIDDEN, () => describeError(cause.message, frames), 1)[0];
}
