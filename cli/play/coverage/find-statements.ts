// Finds where each statement of a Luau script begins.
//
// Luau needs nothing between two statements, so only its grammar tells where one ends. This follows that grammar, but
// builds no tree, and so needs no precedence of operators. Types never run, and are passed over by their brackets.
import { tokenize, type Token } from "../../check/lint/luau/tokens.js";
import { TokenReader } from "./token-reader.js";

const setOf = (texts: string): ReadonlySet<string> => new Set(texts.split(" "));

const BLOCK_ENDS = new Set(["end", "else", "elseif", "until", ""]);
const UNARY = setOf("not - #");
const BINARY = setOf("+ - * / // % ^ .. == ~= < <= > >= and or");
const ASSIGNMENTS = setOf("= += -= *= /= //= %= ^= ..=");
const LITERALS = setOf("nil true false ...");
const MEMBER_SIGNS = setOf(". :");
const TYPE_OPERATORS = setOf("| &");
const KEYWORDS = setOf("and break do else elseif end for function if in local not or repeat return then until while");

function isName(token: Token | undefined): boolean {
	return token?.kind === "name" && !KEYWORDS.has(token.text);
}

/** The rest of an interpolated string is a token that begins with `}`. */
function beginsString(token: Token | undefined): boolean {
	return token?.kind === "string" && !token.text.startsWith("}");
}

class StatementFinder extends TokenReader {
	readonly starts: Token[] = [];

	script(): void {
		this.block();
		if (this.peek()) this.fail();
	}

	private block(): void {
		while (!BLOCK_ENDS.has(this.next)) {
			if (!this.typeDeclaration()) {
				this.starts.push(this.peek()!);
				this.statement();
			}
			this.accept(";");
		}
	}

	private blockUpTo(closer: string): void {
		this.block();
		this.expect(closer);
	}

	private statement(): void {
		this.attributes();
		if (this.accept("if")) this.ifStatement();
		else if (this.accept("for")) this.forStatement();
		else if (this.accept("do")) this.blockUpTo("end");
		else if (this.accept("while")) {
			this.expression();
			this.expect("do");
			this.blockUpTo("end");
		} else if (this.accept("repeat")) {
			this.blockUpTo("until");
			this.expression();
		} else if (this.accept("function")) this.namedFunction();
		else if (this.accept("local") || this.acceptModifier("const")) this.declaration();
		else if (this.accept("return")) {
			if (this.next !== ";" && !BLOCK_ENDS.has(this.next)) this.expressions();
		} else if (!this.accept("break")) this.callOrAssignment();
	}

	/** Words such as `type` and `const` may also name a variable, but a variable is never followed by a name. */
	private acceptModifier(word: string): boolean {
		return this.peek(1)?.kind === "name" && this.accept(word);
	}

	private ifStatement(): void {
		do {
			this.expression();
			this.expect("then");
			this.block();
		} while (this.accept("elseif"));
		if (this.accept("else")) this.block();
		this.expect("end");
	}

	private forStatement(): void {
		this.variables();
		if (!this.accept("=")) this.expect("in");
		this.expressions();
		this.expect("do");
		this.blockUpTo("end");
	}

	private declaration(): void {
		if (this.accept("function")) return this.namedFunction();
		this.variables();
		if (this.accept("=")) this.expressions();
	}

	private variables(): void {
		do {
			this.expectName();
			if (this.accept(":")) this.type();
		} while (this.accept(","));
	}

	private callOrAssignment(): void {
		const [first, second] = [this.peek()!, this.peek(1)];
		do this.chain();
		while (this.accept(","));
		if (this.acceptAny(ASSIGNMENTS)) this.expressions();
		// `continue` may also name a variable, and is the only name that is a statement by itself.
		else if (this.peek() === second && first.text !== "continue") this.fail();
	}

	private attributes(): void {
		while (this.accept("@")) if (!this.skipBrackets("[")) this.expectName();
	}

	private namedFunction(): void {
		do this.expectName();
		while (this.acceptAny(MEMBER_SIGNS));
		this.functionBody();
	}

	private functionBody(): void {
		this.skipBrackets("<");
		if (!this.skipBrackets("(")) this.fail();
		if (this.accept(":")) this.type();
		this.blockUpTo("end");
	}

	private expressions(): void {
		do this.expression();
		while (this.accept(","));
	}

	private expression(): void {
		do {
			while (this.acceptAny(UNARY));
			this.operand();
			if (this.accept("::")) this.type();
		} while (this.acceptAny(BINARY));
	}

	private operand(): void {
		this.attributes();
		if (this.accept("function")) this.functionBody();
		else if (this.accept("if")) this.ifExpression();
		else if (this.accept("{")) this.table();
		else if (beginsString(this.peek())) this.string();
		else if (this.peek()?.kind === "number" || LITERALS.has(this.next)) this.take();
		else this.chain();
	}

	private ifExpression(): void {
		do {
			this.expression();
			this.expect("then");
			this.expression();
		} while (this.accept("elseif"));
		this.expect("else");
		this.expression();
	}

	private string(): void {
		while (this.take().text.endsWith("{")) this.expression();
	}

	private table(): void {
		while (!this.accept("}")) {
			if (this.accept("[")) this.expressionUpTo("]");
			else this.expression();
			if (this.accept("=")) this.expression();
			if (!this.accept(",")) this.accept(";");
		}
	}

	private expressionUpTo(closer: string): void {
		this.expression();
		this.expect(closer);
	}

	/** A name or a parenthesis, with any members, indexes and calls after it. */
	private chain(): void {
		if (this.accept("(")) this.expressionUpTo(")");
		else if (isName(this.peek())) this.take();
		else this.fail();
		while (this.link());
	}

	private link(): boolean {
		if (this.acceptAny(MEMBER_SIGNS)) this.expectName();
		else if (this.accept("[")) this.expressionUpTo("]");
		else if (this.accept("{")) this.table();
		else if (beginsString(this.peek())) this.string();
		else if (this.accept("(")) {
			if (this.next !== ")") this.expressions();
			this.expect(")");
		} else {
			// The types of a call such as `f<<number>>()`.
			return this.peek(1)?.text === "<" && this.skipBrackets("<");
		}
		return true;
	}

	private typeDeclaration(): boolean {
		const isExported = this.peek(1)?.text === "type" && this.accept("export");
		if (!this.acceptModifier("type")) return isExported && this.fail();
		if (this.accept("function")) {
			// Its body runs in the type checker, and never in the game.
			const found = this.starts.length;
			this.namedFunction();
			this.starts.length = found;
			return true;
		}
		this.expectName();
		this.skipBrackets("<");
		this.expect("=");
		this.type();
		return true;
	}

	private type(): void {
		this.acceptAny(TYPE_OPERATORS);
		do {
			this.simpleType();
			while (this.accept("?"));
		} while (this.acceptAny(TYPE_OPERATORS));
	}

	private simpleType(): void {
		this.accept("...");
		this.skipBrackets("<");
		if (this.skipBrackets("(")) {
			if (this.accept("->")) this.type();
		} else if (beginsString(this.peek()) || LITERALS.has(this.next)) this.take();
		else if (this.accept("typeof")) this.skipBrackets("(");
		else if (!this.skipBrackets("{")) {
			this.expectName();
			if (this.accept(".")) this.expectName();
			this.skipBrackets("<");
			this.accept("...");
		}
	}
}

/** The first token of each statement that can run, in order. Throws `UnknownSyntax` for what is not Luau. */
export function findStatements(source: string): Token[] {
	const finder = new StatementFinder(tokenize(source));
	finder.script();
	return finder.starts;
}
