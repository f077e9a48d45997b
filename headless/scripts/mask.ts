// Joined, because roblox-ts garbles the escapes of a literal that holds both kinds of quote.
const QUOTES = ["'", '"', "`"].join("");
const CODE_STOPS = `[-[${QUOTES}]`;
const EMBEDDED_CODE_STOPS = `[-[{}${QUOTES}]`;
const STRING_STOPS = `[\\{${QUOTES}]`;

function endOfLongBracket(source: string, start: number): number | undefined {
	const [equals] = source.match("^%[(=*)%[", start);
	return equals === undefined ? undefined : (source.find(`]${equals}]`, start, true)[1] ?? source.size());
}

/**
 * Luau source with only its code left, each character where it was. A comment becomes spaces. A string becomes spaces
 * between braces, so that it reads as a value, and the code in an interpolated one stays, between parentheses.
 */
export function mask(source: string): string {
	const parts = new Array<string>();
	let done = 0;
	const keep = (last: number): void => {
		parts.push(source.sub(done + 1, last));
		done = last;
	};
	const blank = (last: number, ending: string): void => {
		parts.push(" ".rep(last - done - 1), ending);
		done = last;
	};

	/** Goes from an opening quote to the closing one. */
	function scanString(start: number): void {
		const quote = source.sub(start, start);
		blank(start, "{");
		let [at] = source.find(STRING_STOPS, start + 1);
		while (at !== undefined) {
			const character = source.sub(at, at);
			if (character === quote) return blank(at, "}");
			if (character === "\\") {
				at = source.find("^u%b{}", at + 1)[1] ?? at + 1;
			} else if (character === "{" && quote === "`") {
				blank(at, "(");
				scanCode(EMBEDDED_CODE_STOPS);
				at = done;
			}
			[at] = source.find(STRING_STOPS, at + 1);
		}
	}

	/** Goes on to the end of the source, or to the brace that ends code in a string. */
	function scanCode(stops: string): void {
		let depth = 0;
		let [at] = source.find(stops, done + 1);
		while (at !== undefined) {
			const character = source.sub(at, at);
			keep(at - 1);
			if (character === "{" || character === "}") {
				depth += character === "{" ? 1 : -1;
				if (depth < 0) return blank(at, ")");
			} else if (character === "[") {
				const last = endOfLongBracket(source, at);
				if (last !== undefined) {
					blank(at, "{");
					blank(last, "}");
				}
			} else if (character !== "-") {
				scanString(at);
			} else if (source.sub(at, at + 1) === "--") {
				blank(endOfLongBracket(source, at + 2) ?? source.find("\n", at, true)[0] ?? source.size(), " ");
			}
			[at] = source.find(stops, math.max(at, done) + 1);
		}
	}

	scanCode(CODE_STOPS);
	keep(source.size());
	return parts.join("");
}
