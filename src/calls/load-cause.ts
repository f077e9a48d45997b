import { ScriptContext } from "@rbxts/services";
import { describeError } from "./trace";

// When a module throws, the engine tells its requirer only this, and gives the cause to `ScriptContext.Error`.
const HIDDEN = "Requested module experienced an error while loading";
const MAX_REMEMBERED = 32;

const recent = new Array<{ message: string; trace: string }>();

ScriptContext.Error.Connect((message, trace) => {
	if (recent.push({ message, trace }) > MAX_REMEMBERED) recent.shift();
});

function mentions(text: string, part: string): boolean {
	return text.find(part, 1, true)[0] !== undefined;
}

/** `message` with the cause that `require` hid, if it hid one. `module` is the one that was required. May yield. */
export function revealCause(message: string, module?: Instance): string {
	if (!mentions(message, HIDDEN)) return message;
	// The signal may be deferred.
	task.wait();

	const name = module?.GetFullName() ?? "";
	let reachedModule = false;
	for (const index of $range(recent.size() - 1, 0, -1)) {
		const logged = recent[index];
		reachedModule ||= mentions(logged.message, name) || mentions(logged.trace, name);
		if (!reachedModule || mentions(logged.message, HIDDEN)) continue;
		const frames = logged.trace
			.split("\n")
			.mapFiltered((line) => line.match("^.+[: ]%d+")[0] as string | undefined);
		const cause = describeError(logged.message, frames);
		return message.gsub(HIDDEN, () => cause, 1)[0];
	}
	return `${message} (the cause is in the output above)`;
}
