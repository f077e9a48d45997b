// With transformers, such as Flamework's, roblox-ts prints the tree that they made, and compiles that text. The tree of
// that text has the same shape as theirs, whose nodes know which of the user's they came from. So the two are walked
// side by side.
import type TypeScript from "typescript";
import { intercept, requireInCompiler } from "./compiler.js";

const ts = requireInCompiler("typescript") as typeof TypeScript;

export interface WrittenFile {
	readonly text: string;
	/** The user's node for one that was compiled. There is none for a statement that a transformer made up. */
	readonly nodeFor: (compiled: TypeScript.Node) => TypeScript.Node | undefined;
}

/** What the transformers last made of each file, by its name. */
const transformed = new Map<string, TypeScript.SourceFile>();

export function watchTransformers(): void {
	const keep: TypeScript.TransformerFactory<TypeScript.SourceFile> = () => (file) => {
		transformed.set(file.fileName, file);
		return file;
	};
	intercept(
		"../Project/transformers/createTransformerList",
		"flattenIntoTransformers",
		(flatten: (list: unknown) => unknown[], list) => {
			const transformers = flatten(list);
			return transformers.length > 0 ? [...transformers, keep] : transformers;
		},
	);
}

function printedChildrenOf(node: TypeScript.Node): TypeScript.Node[] {
	const children: TypeScript.Node[] = [];
	ts.forEachChild(node, (child) => void children.push(child));
	return children.filter((child) => !ts.isNotEmittedStatement(child));
}

/** A transformer may use a node again far from where it was written, as Flamework does with an imported name. */
function findWrittenNode(made: TypeScript.Node, around: TypeScript.Node): TypeScript.Node | undefined {
	const written = ts.isIdentifier(made) ? undefined : ts.getParseTreeNode(made);
	return written && ts.findAncestor(written, (above) => above === around) ? written : undefined;
}

/** What the user wrote, for a file that roblox-ts compiles. */
export function findWrittenFile(compiled: TypeScript.SourceFile): WrittenFile {
	const file = transformed.get(compiled.fileName);
	if (!file) {
		return { text: compiled.text, nodeFor: (node) => (node.getSourceFile() === compiled ? node : undefined) };
	}

	const nodes = new Map<TypeScript.Node, TypeScript.Node | undefined>();
	const pair = (printed: TypeScript.Node, made: TypeScript.Node, around: TypeScript.Node): void => {
		const [printedChildren, madeChildren] = [printedChildrenOf(printed), printedChildrenOf(made)];
		if (printedChildren.length !== madeChildren.length) return;
		for (const [index, child] of printedChildren.entries()) {
			if (child.kind !== madeChildren[index].kind) continue;
			const written = findWrittenNode(madeChildren[index], around);
			nodes.set(child, written ?? (ts.isStatement(child) ? undefined : nodes.get(printed)));
			pair(child, madeChildren[index], written ?? around);
		}
	};
	pair(compiled, file, ts.getOriginalNode(file));
	return { text: file.text, nodeFor: (node) => nodes.get(node) };
}
