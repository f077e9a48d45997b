export interface Token {
	readonly kind: "name" | "number" | "string" | "symbol";
	/** As written. A string keeps its quotes, so that it is never mistaken for a keyword. */
	readonly text: string;
	readonly line: number;
	/** Where it begins in the source. */
	readonly offset: number;
}

const BLANK = /\s+|--\[(=*)\[[^]*?\]\1\]|--[^\n]*/y;
const STRING = /\[(=*)\[[^]*?\]\1\]|"(?:\\z\s*|\\\r\n|\\[^]|[^"\\\n])*"|'(?:\\z\s*|\\\r\n|\\[^]|[^'\\\n])*'/y;
const NAME = /[A-Za-z_]\w*/y;
const NUMBER = /0[xX]\w*|\.?\d(?:[eE][+-]|[\w.])*/y;
const SYMBOL = /\.\.[.=]?|\/\/=?|::|->|[-+*/%^=~<>]=|[^]/y;
/** The text of an interpolated string up to its next expression, or to its end. */
const INTERPOLATED = /[`}](?:\\u\{\w*\}|\\[^]|[^`{\\])*[`{]?/y;

/** Luau without its comments and white space. Any text is accepted, as syntax errors are the engine's to find. */
export function tokenize(source: string): Token[] {
	const tokens: Token[] = [];
	/** For each open brace, whether it began an expression inside a string. */
	const braces: boolean[] = [];
	let [at, line, nextBreak] = [0, 1, source.indexOf("\n")];
	// With `test` and not `exec`, which would make an array for each token of a whole game.
	const skip = (pattern: RegExp): boolean => {
		pattern.lastIndex = at;
		if (!pattern.test(source)) return false;
		at = pattern.lastIndex;
		return true;
	};
	const skipToken = (): Token["kind"] => {
		if (source[at] === "`" || (source[at] === "}" && braces.pop() === true)) {
			skip(INTERPOLATED);
			if (source[at - 1] === "{") braces.push(true);
			return "string";
		}
		if (skip(NAME)) return "name";
		if (skip(NUMBER)) return "number";
		if (skip(STRING)) return "string";
		if (source[at] === "{") braces.push(false);
		skip(SYMBOL);
		return "symbol";
	};
	while (at < source.length) {
		if (skip(BLANK)) continue;
		const offset = at;
		for (; nextBreak >= 0 && nextBreak < offset; line++) nextBreak = source.indexOf("\n", nextBreak + 1);
		const kind = skipToken();
		tokens.push({ kind, text: source.slice(offset, at), line, offset });
	}
	return tokens;
}

/** What a quoted string without escapes says. */
export function stringValue(token: Token | undefined): string | undefined {
	return token?.kind === "string" ? /^(["'`])([^\\]*)\1$/.exec(token.text)?.[2] : undefined;
}
