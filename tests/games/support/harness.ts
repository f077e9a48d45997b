import { encodeJson } from "../../../headless/values/json";

/** Runs a test at once, and prints its outcome for tests/node to read. */
export function test(name: string, body: () => void) {
	const [passed, failure] = xpcall(body, (thrown) => debug.traceback(tostring(thrown), 2));
	print(encodeJson({ name, failure: passed ? undefined : failure }));
}

export function same(actual: unknown, expected: unknown, note = "") {
	if (actual !== expected) error(`Expected: ${expected}\nActual:   ${actual}\n${note}`, 2);
}

export function has(text: string, part: string) {
	return text.find(part, 1, true)[0] !== undefined;
}

/** How often `part` stands in `text`. */
export function countIn(text: string, part: string) {
	return text.split(part).size() - 1;
}

export function mentions(text: string, ...parts: Array<string>) {
	for (const part of parts) if (!has(text, part)) error(`Expected to find "${part}" in:\n${text}`, 2);
}
