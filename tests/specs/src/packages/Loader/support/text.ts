export function has(text: unknown, part: string) {
	return tostring(text).find(part, 1, true)[0] !== undefined;
}

export function mentions(text: unknown, ...parts: Array<string>) {
	for (const part of parts) if (!has(text, part)) error(`Expected to find "${part}" in:\n${text}`, 2);
}

/** What `work` throws. */
export function thrownBy(work: () => unknown) {
	const [succeeded, thrown] = pcall(work);
	return succeeded ? error("Expected it to throw", 2) : tostring(thrown);
}

/** `Script:line` of the line after the caller's, as a message would give it. */
export function nextLine() {
	const [source, line] = debug.info(2, "sl");
	return `${source}:${line + 1}`;
}

/** A list of what happened, and hooks that add to it. */
export function journal() {
	const entries = new Array<string>();
	const note = (entry: string) => {
		entries.push(entry);
	};
	return { note, noting: (entry: string) => () => note(entry), read: () => entries.join(" ") };
}

export function waitForever() {
	coroutine.yield();
}
