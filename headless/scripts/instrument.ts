// Lune cannot interrupt a running thread, so each loop and return is made to call the watchdog.
// Nothing is added that moves a line.

export const WATCHDOG_NAME = "__watchdog";

// Joined, because roblox-ts garbles the escapes of a literal that holds both kinds of quote.
const QUOTES = ["'", '"', "`"].join("");
const TEXT_STARTS = `[-[${QUOTES}]`;
const STRING_STOPS = `[\\{}${QUOTES}]`;

function addCalls(code: string): string {
	const call = `${WATCHDOG_NAME}();`;
	const [loops] = code.gsub("%f[%w_]do%f[^%w_]", `do ${call}`);
	const [repeats] = loops.gsub("%f[%w_]repeat%f[^%w_]", `repeat ${call}`);
	return repeats.gsub("%f[%w_]return%f[^%w_]", `${call} return`)[0];
}

function endOfLongBracket(source: string, start: number): number | undefined {
	const [equals] = source.match("^%[(=*)%[", start);
	return equals === undefined ? undefined : (source.find(`]${equals}]`, start, true)[1] ?? source.size());
}

function endOfQuoted(source: string, start: number): number {
	const quote = source.sub(start, start);
	let depth = 0;
	let at: number | undefined = start;
	while (true) {
		[at] = source.find(STRING_STOPS, at + 1);
		if (at === undefined) return source.size();
		const character = source.sub(at, at);
		if (character === "\\") at += 1;
		else if (character === "{" || character === "}") depth += quote !== "`" ? 0 : character === "{" ? 1 : -1;
		else if (depth > 0) at = endOfQuoted(source, at);
		else if (character === quote) return at;
	}
}

/** Where the comment or string at `start` ends, if one begins there. */
function endOfText(source: string, start: number): number | undefined {
	const character = source.sub(start, start);
	if (character === "[") return endOfLongBracket(source, start);
	if (character !== "-") return endOfQuoted(source, start);
	if (source.sub(start, start + 1) !== "--") return undefined;
	return endOfLongBracket(source, start + 2) ?? source.find("\n", start, true)[0] ?? source.size();
}

export function instrument(source: string): string {
	const parts = [`local ${WATCHDOG_NAME} = ${WATCHDOG_NAME}; `];
	let codeStart = 1;
	let [at] = source.find(TEXT_STARTS);
	while (at !== undefined) {
		const finish = endOfText(source, at);
		if (finish !== undefined) {
			parts.push(addCalls(source.sub(codeStart, at - 1)), source.sub(at, finish));
			codeStart = finish + 1;
		}
		[at] = source.find(TEXT_STARTS, (finish ?? at) + 1);
	}
	parts.push(addCalls(source.sub(codeStart)));
	return parts.join("");
}
