import { findNodeAtLocation, getNodeValue, parseTree, printParseErrorCode } from "jsonc-parser";
import type { JSONPath, Node, ParseError } from "jsonc-parser";
import { readFileSync } from "node:fs";
import path from "node:path";
import type { z } from "zod";
import { decodeText, encodeText, findEncoding, type Encoding } from "../../support/encoding.js";
import { SharingError } from "../problem.js";

const SYNTAX_FAULTS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
	CommaExpected: "a comma is missing before this",
	ColonExpected: "a colon is missing",
	ValueExpected: "a value is missing",
	PropertyNameExpected: "a key in double quotes is missing",
	CloseBraceExpected: "a closing } is missing",
	CloseBracketExpected: "a closing ] is missing",
	EndOfFileExpected: "there is more after the closing }",
	UnexpectedEndOfString: "a closing quote is missing",
	UnexpectedEndOfComment: "a comment is never closed",
	InvalidSymbol: 'this is not JSON, where keys and text stand in straight "double quotes"',
	InvalidEscapeCharacter: "a backslash must be doubled, or written as / in a path",
};

/** A JSON file as people save it: in any Unicode encoding, with comments and trailing commas. */
export class JsonFile {
	readonly root: Node;

	private constructor(
		readonly file: string,
		readonly text: string,
		private readonly encoding: Encoding,
		private readonly fix: string,
	) {
		const errors: ParseError[] = [];
		const root = parseTree(text, errors, { allowTrailingComma: true });
		if (text.trim() === "") throw this.faultAt(0, "the file is empty");
		if (!root || errors.length > 0) {
			const { error, offset } = errors[0];
			const isMerge = /^<{7} /m.test(text);
			const fault = SYNTAX_FAULTS[printParseErrorCode(error)] ?? "this is not JSON";
			throw this.faultAt(offset, isMerge ? "a merge conflict is not resolved" : fault);
		}
		this.root = root;
		this.refuseRepeatedKeys(root);
	}

	/** `fix` is what to tell someone whose file is wrong. */
	static read(file: string, fix = "Correct it, and run the command again."): JsonFile {
		const bytes = readFileSync(file);
		const encoding = findEncoding(bytes);
		const { text, firstBadOffset } = decodeText(bytes, encoding);
		if (firstBadOffset === undefined) return new JsonFile(file, text, encoding, fix);
		const says = `${placeIn(file, text, firstBadOffset)}: the text is neither UTF-8 nor UTF-16.`;
		throw new SharingError("bad-json", says, "Save the file as UTF-8.");
	}

	/** For a file that Lading is about to write. */
	static fromText(file: string, text: string): JsonFile {
		return new JsonFile(file, text, { name: "utf-8", hasMark: false }, "");
	}

	withText(text: string): JsonFile {
		return new JsonFile(this.file, text, this.encoding, this.fix);
	}

	/** The text, in the encoding that the file was read in. */
	toBytes(): Buffer {
		return encodeText(this.text, this.encoding);
	}

	nodeAt(keys: JSONPath): Node | undefined {
		return findNodeAtLocation(this.root, keys);
	}

	/** A mistake in the value at `keys`, or in the nearest one above it that exists. */
	fault(keys: JSONPath, complaint: string): SharingError {
		const nearest = keys.map((_, index) => this.nodeAt(keys.slice(0, index + 1))).findLast(Boolean) ?? this.root;
		return this.faultAt(nearest.offset, `${keys.length > 0 ? keys.join(".") : "the file"} ${complaint}`);
	}

	parse<T>(schema: z.ZodType<T>): T {
		const { data, error } = schema.safeParse(getNodeValue(this.root), {
			error: (issue) =>
				issue.code === "invalid_type"
					? `must be ${/object|record/.test(issue.expected) ? "an object" : `of type ${issue.expected}`}`
					: "is not valid",
		});
		if (!error) return data;
		const [issue] = error.issues;
		const keys = [...issue.path, ...(issue.code === "unrecognized_keys" ? [issue.keys[0]] : [])] as JSONPath;
		throw this.fault(keys, this.nodeAt(keys) ? issue.message : "is missing");
	}

	private faultAt(offset: number, fault: string): SharingError {
		const says = `${placeIn(this.file, this.text, offset)}: ${fault}${/[.?]$/.test(fault) ? "" : "."}`;
		return new SharingError("bad-json", says, this.fix);
	}

	private refuseRepeatedKeys({ type, children = [] }: Node): void {
		const seen = new Set<unknown>();
		for (const child of children) {
			const key: unknown = child.children?.[0]?.value;
			if (type === "object" && seen.has(key)) throw this.faultAt(child.offset, `"${key}" appears twice`);
			seen.add(key);
			this.refuseRepeatedKeys(child);
		}
	}
}

function placeIn(file: string, text: string, offset: number): string {
	return `${path.basename(file)}, line ${text.slice(0, offset).split(/\r\n?|\n/).length}`;
}
