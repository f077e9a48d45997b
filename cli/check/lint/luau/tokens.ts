export interface Token {
	readonly kind: "name" | "number" | "string" | "symbol";
	/** As written. A string keeps its quotes, so that it is never mistaken for a keyword. */
	readonly text: string;
	readonly line: number;
	/** Where it begins in the source. */
	readonly offset: number;
}

const LEXEME = new RegExp(
	[
		String.raw`(?<blank>\s+|--\[(?<commentLevel>=*)\[[^]*?\]\k<commentLevel>\]|--[^\n]*)`,
		String.raw`(?<string>\[(?<level>=*)\[[^]*?\]\k<level>\]|"(?:\\z\s*|\\\r\n|\\[^]|[^"\\\n])*"|'(?:\\z\s*|\\\r\n|\\[^]|[^'\\\n])*')`,
		String.raw`(?<name>[A-Za-z_]\w*)`,
		String.raw`(?<number>0[xX]\w*|\.?\d(?:[eE][+-]|[\w.])*)`,
		String.raw`\.\.[.=]?|//=?|::|->|[-+*/%^=~<>]=|[^]`,
	].join("|"),
	"y",
);
/** The text of an interpolated string up to its next expression, or to its end. */
const INTERPOLATED = /[`}](?:\\u\{\w*\}|\\[^]|[^`{\\])*[`{]?/y;

/** Luau without its comments and white space. Any text is accepted, as syntax errors are the engine's to find. */
export function tokenize(source: string): Token[] {
	const tokens: Token[] = [];
	/** For each open brace, whether it began an expression inside a string. */
	const braces: boolean[] = [];
	let line = 1;
	for (let at = 0; at < source.length;) {
		const isInterpolated = source[at] === "`" || (source[at] === "}" && braces.pop() === true);
		const pattern = isInterpolated ? INTERPOLATED : LEXEME;
		pattern.lastIndex = at;
		const { 0: text, groups = { string: text } } = pattern.exec(source)!;
		if (text === "{" || (isInterpolated && text.endsWith("{"))) braces.push(isInterpolated);

		const kind = (["string", "name", "number"] as const).find((name) => groups[name] !== undefined) ?? "symbol";
		if (groups.blank === undefined) tokens.push({ kind, text, line, offset: at });
		if (text.includes("\n")) line += text.split("\n").length - 1;
		at += text.length;
	}
	return tokens;
}

/** What a quoted string without escapes says. */
export function stringValue(token: Token | undefined): string | undefined {
	return token?.kind === "string" ? /^(["'`])([^\\]*)\1$/.exec(token.text)?.[2] : undefined;
}
