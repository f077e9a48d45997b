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

	/** The text of the next token, which is empty at the end. */
	get next(): string {
		return this.tokens[this.position]?.text ?? "";
	}

	take(): Token {
		return this.tokens[this.position++] ?? this.fail();
	}

	/** Takes the next token if it is this. */
	accept(text: string): boolean {
		return this.advanceIf(this.next === text);
	}

	acceptAny(texts: ReadonlySet<string>): boolean {
		return this.advanceIf(texts.has(this.next));
	}

	expect(text: string): void {
		if (!this.accept(text)) this.fail();
	}

	expectName(): void {
		if (!this.advanceIf(this.peek()?.kind === "name")) this.fail();
	}

	/** Takes a pair of these brackets with all that is between them, if one opens here. */
	skipBrackets(opener: string): boolean {
		if (!this.accept(opener)) return false;
		while (!this.accept(CLOSERS.get(opener)!)) {
			// Within other brackets, a `<` may be a comparison.
			const isOpener = CLOSERS.has(this.next) && (this.next !== "<" || opener === "<");
			if (isOpener) this.skipBrackets(this.next);
			else this.take();
		}
		return true;
	}

	private advanceIf(isWanted: boolean): boolean {
		if (isWanted) this.position++;
		return isWanted;
	}

	fail(): never {
		const token = this.peek();
		throw new UnknownSyntax(token ? `${token.text} on line ${token.line} is not understood` : "it ends too soon");
	}
}
