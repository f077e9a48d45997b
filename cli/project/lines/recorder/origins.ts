// Notes on each node of Luau which node of TypeScript it was made for.
//
// roblox-ts has a `transform...` function for each kind of syntax, and they call each other. When one returns, whatever
// it made that has no origin yet gets the node that it was called with. So the innermost call decides.
import path from "node:path";
import type TypeScript from "typescript";
import {
	intercept,
	requireInCompiler,
	type LuauAst,
	type LuauList,
	type LuauNode,
	type TransformState,
} from "./compiler.js";

const ts = requireInCompiler("typescript") as typeof TypeScript;
const luau = (requireInCompiler("@roblox-ts/luau-ast") as { default: LuauAst }).default;

/** A property and not a WeakMap, since roblox-ts copies a node that it uses twice. */
const ORIGIN = Symbol("origin");
type NotedNode = LuauNode & { [ORIGIN]?: TypeScript.Node };

/** What these two add by themselves, such as the table of exports, stands for no line. */
const WHOLE_LISTS = ["transformSourceFile", "transformStatementList"];

/** Parts of a larger node, which become lines of Luau without a `transform...` function of their own. */
const MEMBERS = [
	ts.isClassElement,
	ts.isObjectLiteralElement,
	ts.isJsxAttributeLike,
	ts.isEnumMember,
	ts.isCaseClause,
	ts.isParameter,
	ts.isBindingElement,
	ts.isVariableDeclaration,
	ts.isDecorator,
];

const STATEMENTS_WITH_MEMBERS = [
	ts.isClassDeclaration,
	ts.isEnumDeclaration,
	ts.isSwitchStatement,
	ts.isVariableStatement,
];

/** Nodes such as `self` and `table.insert`, which are made once and used everywhere. */
const constants = new Set<unknown>();

function addConstants(value: unknown): void {
	if (typeof value !== "object" || value === null || constants.has(value)) return;
	constants.add(value);
	Object.values(value).forEach(addConstants);
}

export function originOf(node: NotedNode): TypeScript.Node | undefined {
	return node[ORIGIN];
}

function listNodes({ head }: LuauList): NotedNode[] {
	const nodes: NotedNode[] = [];
	for (let link = head; link; link = link.next) nodes.push(link.value);
	return nodes;
}

/** The value as nodes, if it is a node or a list of them. */
function nodesIn(value: unknown): NotedNode[] {
	if (luau.isNode(value)) return [value];
	return luau.list.isList(value) ? listNodes(value) : [];
}

function childrenOf(node: LuauNode): NotedNode[] {
	return Object.entries(node).flatMap(([key, value]) => (key === "parent" ? [] : nodesIn(value)));
}

/** The origins of the expressions in the line that a node begins, from left to right. */
function originsInLineOf(node: NotedNode): TypeScript.Node[] {
	if (node[ORIGIN]) return [node[ORIGIN]];
	if ("parameters" in node) return [];
	const expressions = childrenOf(node).filter((child) => !luau.isStatement(child) && !luau.isField(child));
	return expressions.flatMap(originsInLineOf);
}

/** The outermost member of `whole` that holds `part`. A constructor also sets the properties of its class. */
function findMember(part: TypeScript.Node, whole: TypeScript.Node): TypeScript.Node | undefined {
	let member: TypeScript.Node | undefined;
	for (let above: TypeScript.Node | undefined = part; above; above = above.parent) {
		if (above === whole || (ts.isConstructorDeclaration(whole) && above === whole.parent)) return member;
		if (MEMBERS.some((isMember) => isMember(above))) member = above;
	}
	return undefined;
}

/** A closer origin than `whole`, if there is one, for a statement or a table's field that was made for `whole`. */
function narrowOrigin(node: LuauNode, whole: TypeScript.Node): TypeScript.Node | undefined {
	if (ts.isIfStatement(whole)) {
		const [tested] = originsInLineOf(node);
		const isElseIf = tested !== undefined && tested.pos >= whole.thenStatement.end;
		return isElseIf ? tested : undefined;
	}
	const value = nodesIn(node.right).at(0)?.[ORIGIN];
	// Such as `local _value = count`, which a truthiness check has asked for at the far end of the loop.
	if (ts.isDoStatement(whole)) return value;
	if (ts.isStatement(whole) && !STATEMENTS_WITH_MEMBERS.some((isOne) => isOne(whole))) return undefined;
	// The last, as the left of an assignment may be a variable that an earlier member made.
	const member = originsInLineOf(node)
		.flatMap((part) => findMember(part, whole) ?? [])
		.at(-1);
	// Such as `local _exp = getItems()`, which a macro further down a chain has asked for. But a callback's line has
	// not run just because the callback was made.
	return member ?? (ts.isExpression(whole) && !ts.isFunctionLike(value) ? value : undefined);
}

function note(node: NotedNode, whole: TypeScript.Node): void {
	if (node[ORIGIN] || constants.has(node)) return;
	const beginsLine = luau.isStatement(node) || luau.isField(node);
	const origin = (beginsLine ? narrowOrigin(node, whole) : undefined) ?? whole;
	// `until` stands at the far end of its loop.
	if (node.condition && ts.isDoStatement(whole)) note(node.condition, whole.expression);
	node[ORIGIN] = origin;
	for (const child of childrenOf(node)) {
		// An `else if` is narrowed from the whole `if`, however many others come before.
		note(child, luau.isStatement(child) && ts.isIfStatement(whole) ? whole : origin);
	}
}

function isTypeScriptNode(value: unknown): value is TypeScript.Node {
	return typeof value === "object" && value !== null && "kind" in value && "pos" in value;
}

function transformAndNote(transform: (...args: unknown[]) => unknown, ...args: unknown[]): unknown {
	const origin = args.find(isTypeScriptNode);
	const prerequisites = (args[0] as Partial<TransformState>).prereqStatementsStack?.at(-1);
	const lastBefore = prerequisites?.tail;
	const result = transform(...args);
	if (!origin) return result;
	const added = { head: lastBefore ? lastBefore.next : prerequisites?.head };
	for (const node of [...listNodes(added), ...nodesIn(result)]) note(node, origin);
	return result;
}

export function noteOrigins(): void {
	addConstants([luau.globals, luau.strings]);
	const transformer = requireInCompiler.resolve("../TSTransformer");
	requireInCompiler(transformer);
	const folder = path.join(transformer, "..", "nodes") + path.sep;
	for (const file of Object.keys(requireInCompiler.cache).filter((loaded) => loaded.startsWith(folder))) {
		for (const name of Object.keys(requireInCompiler(file) as object)) {
			if (name.startsWith("transform") && !WHOLE_LISTS.includes(name)) intercept(file, name, transformAndNote);
		}
	}
	// The `local f` above a statement that uses `f` early would otherwise be put where that use is.
	type Hoist = (state: TransformState, statement: TypeScript.Node) => NotedNode | undefined;
	intercept(
		"../TSTransformer/util/createHoistDeclaration",
		"createHoistDeclaration",
		(hoist: Hoist, state, statement) => {
			const declaration = hoist(state, statement);
			if (declaration) declaration[ORIGIN] = statement;
			return declaration;
		},
	);
}

/** Where a node is said to be. For a link of a chain such as `a.b().c()`, that is its name, and not where `a` is. */
export function positionOf(node: TypeScript.Node): number {
	if (ts.isCallExpression(node) || ts.isParenthesizedExpression(node)) return positionOf(node.expression);
	if (ts.isPropertyAccessExpression(node)) return node.name.getStart();
	// The name, to be past any decorators.
	const name = ts.canHaveDecorators(node) ? node.name : undefined;
	return (name ?? node).getStart();
}
