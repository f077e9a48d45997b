import type { Token } from "../../check/lint/luau/tokens.js";

const CLOSERS = new Map([
	["(", ")"],
	["[", "]"],
	["{", "}"],
	["<", ">"],
]);

export class UnknownSyntax extends Error {}

/** Goes through the tokens of a script, from first to last. */
export class TokenReader {
	private position = 0;

	constructor(private readonly tokens: readonly Token[]) {}

	peek(ahead = 0): Token | undefined {
		return this.tokens[this.position + ahead];
	}

	isAt(...texts: string[]): boolean {
		return texts.includes(this.peek()?.text ?? "");
	}

	take(): Token {
		return this.tokens[this.position++] ?? this.fail();
	}

	/** Takes the next token if it is one of these. */
	accept(...texts: string[]): boolean {
		const isOne = this.isAt(...texts);
		if (isOne) this.position++;
		return isOne;
	}

	expect(...texts: string[]): void {
		if (!this.accept(...texts)) this.fail();
	}

	expectName(): void {
		if (this.peek()?.kind !== "name") this.fail();
		this.position++;
	}

	/** Takes a pair of these brackets with all that is between them, if one opens here. */
	skipBrackets(opener: string): boolean {
		if (!this.accept(opener)) return false;
		while (!this.accept(CLOSERS.get(opener)!)) {
			// Within other brackets, a `<` may be a comparison.
			const openers = opener === "<" ? ["(", "[", "{", "<"] : ["(", "[", "{"];
			if (!openers.some((inner) => this.skipBrackets(inner))) this.take();
		}
		return true;
	}

	fail(): never {
		const token = this.peek();
		throw new UnknownSyntax(token ? `${token.text} on line ${token.line} is not understood` : "it ends too soon");
	}
}
