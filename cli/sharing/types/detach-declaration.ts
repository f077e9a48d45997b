// Makes one declaration file fit for any game. Its imports are pointed at their new places, and whatever would change
// the types of the rest of that game is taken out.
import type TypeScript from "typescript";

export type Compiler = typeof TypeScript;

export interface Detached {
	readonly text: string;
	/** The names that its types use and that it does not declare, which are therefore global. */
	readonly globals: ReadonlySet<string>;
}

/** A game whose compiler or libraries differ may find fault with these types, and that must not be the game's error. */
const UNCHECKED = "// @ts-nocheck\n";

/** As a string literal of TypeScript, some versions of which end a line at two characters that JSON allows. */
export function toLiteral(text: string): string {
	return JSON.stringify(text).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
}

function affectsOtherFiles(ts: Compiler, node: TypeScript.Node): boolean {
	if (!ts.isModuleDeclaration(node)) return ts.isNamespaceExportDeclaration(node);
	return ts.isStringLiteral(node.name) || (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
}

function isSpecifier(ts: Compiler, { parent }: TypeScript.StringLiteral): boolean {
	if (ts.isLiteralTypeNode(parent)) return ts.isImportTypeNode(parent.parent) && parent.parent.argument === parent;
	return ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent) || ts.isExternalModuleReference(parent);
}

/** Whether it is the first name of a type, as `Enum` is in `Enum.KeyCode`. */
function beginsType(ts: Compiler, name: TypeScript.Identifier): boolean {
	let node: TypeScript.Node = name;
	while (ts.isQualifiedName(node.parent) && node.parent.left === node) node = node.parent;
	const { parent } = node;
	return ts.isTypeReferenceNode(parent) || ts.isTypeQueryNode(parent) || ts.isExpressionWithTypeArguments(parent);
}

/** Gives nothing for a file that is no module, since all that such a file declares is global. */
export function detachDeclaration(
	ts: Compiler,
	text: string,
	redirect: (specifier: string) => string,
): Detached | undefined {
	const file = ts.createSourceFile("file.d.ts", text, ts.ScriptTarget.Latest, true);
	if (!ts.isExternalModule(file)) return undefined;
	const [used, declared] = [new Set<string>(), new Set<string>()];
	const pieces: string[] = [];
	let copiedTo = 0;
	const replace = (node: TypeScript.Node, replacement: string): void => {
		pieces.push(text.slice(copiedTo, node.getStart()), replacement);
		copiedTo = node.end;
	};
	const visit = (node: TypeScript.Node): void => {
		if (affectsOtherFiles(ts, node)) return replace(node, "");
		if (ts.isStringLiteral(node) && isSpecifier(ts, node)) return replace(node, toLiteral(redirect(node.text)));
		if (!ts.isIdentifier(node)) return ts.forEachChild(node, visit);
		if (beginsType(ts, node)) used.add(node.text);
		else if (!ts.isQualifiedName(node.parent) && !ts.isTypeElement(node.parent)) declared.add(node.text);
	};
	visit(file);

	const body = [...pieces, text.slice(copiedTo)].join("").replace(/^[ \t]*\/\/\/\s*<reference\b.*\r?\n/gm, "");
	return { text: UNCHECKED + body, globals: new Set([...used].filter((name) => !declared.has(name))) };
}
