import path from "node:path";
import type { CompileError } from "../../headless-jobs/protocol.js";
import type { SourceNode, SourceTree } from "../project/source-tree.js";
import { fromHere } from "../support/from-here.js";
import { reportFinding, type Finding } from "./lint/findings.js";
import type { LocatedProblem } from "./locate-problem.js";

/** Rojo refuses other encodings by itself, but lets a byte-order mark through to Luau. */
function isByteOrderMark({ line, message }: CompileError): boolean {
	return line === 1 && /U\+feff/i.test(message);
}

/** The model file that a script without a file of its own is in. */
function findHolder(node: SourceNode | undefined): string | undefined {
	return node && (node.files[0] ?? findHolder(node.parent));
}

/** The errors that fail a game. A disabled script never runs. */
export function withoutDisabled(errors: readonly CompileError[]): CompileError[] {
	return errors.filter(({ isDisabled }) => !isDisabled);
}

/** A script that does not compile, as a problem. A place has no `tree`. */
export function locateSyntaxError(error: CompileError, tree?: SourceTree): LocatedProblem {
	const node = tree?.find(error.path);
	const script = node?.script;
	// In a roblox-ts game, Luau is copied from the sources.
	const file = script === undefined ? findHolder(node) : tree!.sourceOf(node!);
	const finding: Pick<Finding, "id" | "detail"> = isByteOrderMark(error)
		? { id: "byte-order-mark", detail: script === undefined ? error.path : path.basename(script) }
		: {
				id: "syntax-error",
				detail: `${script === undefined ? `${error.path}:${error.line}: ` : ""}${error.message}`,
			};
	return {
		// Notes are often kept in a script that is disabled.
		...reportFinding({ ...finding, isError: !error.isDisabled }, error.path),
		File: file && fromHere(file),
		Line: script === undefined ? undefined : error.line,
	};
}
