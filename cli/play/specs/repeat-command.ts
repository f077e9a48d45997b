import type { SpecResult } from "../../../headless-jobs/protocol.js";
import type { FileLinks } from "../../project/file-links.js";

/** One argument, so that a shell takes it as text. On Windows, text that needs single quotes needs PowerShell. */
export function quoteArgument(text: string, platform = process.platform): string {
	const plain = platform === "win32" ? text.replaceAll("\\", "") : text;
	if (/^[\w./][\w./:-]*$/.test(plain)) return text;
	if (!/["$`!%\\\u201C-\u201E]/.test(plain) && !text.endsWith("\\")) return `"${text}"`;
	return `'${platform === "win32" ? text.replace(/['\u2018-\u201B]/g, "$&$&") : text.replaceAll("'", "'\\''")}'`;
}

/** The command that runs a failed play spec alone, as it ran when it failed. `settings` are the other flags that count. */
export function repeatCommand(
	{ name, module, line, failedIn }: SpecResult,
	links: FileLinks,
	settings: readonly string[],
): string | undefined {
	if (!failedIn) return undefined;
	const [{ seed, signals }] = failedIn;
	const file = module === undefined ? undefined : links.fileOf(module);
	// A failed hook has no line, and its name is not that of any spec.
	const parts = line === undefined ? name.split(" > ").slice(0, -1) : name.split(" > ");
	const [grep] = parts
		.slice(file === undefined ? 0 : 1)
		.join(" > ")
		.split(/\p{Cc}/u);
	const words = [...(file === undefined ? [] : [file]), ...settings, ...(grep === "" ? [] : ["--grep", grep])];
	const quoted = words.map((word) => (/^--[a-z]+$/.test(word) ? word : quoteArgument(word)));
	return `lading test ${[...quoted, "--seed", seed, "--signals", signals].join(" ")}`;
}
