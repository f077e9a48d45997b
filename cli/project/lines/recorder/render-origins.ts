// Finds what each line of a compiled file is for. The file is rendered a second time, with marks around each node that
// has an origin, and the marks are then read out of the text.
import type TypeScript from "typescript";
import { intercept, type LuauNode } from "./compiler.js";
import { originOf } from "./origins.js";

export const RENDERER = "@roblox-ts/luau-ast/out/LuauRenderer/render.js";

/** Unicode keeps these two for a program's own use. */
const [OPEN, CLOSE] = ["\uFDD0", "\uFDD1"];
const MARK = new RegExp(`${OPEN}(\\d+);|${CLOSE}`, "g");
const PIECE = new RegExp(`${MARK.source}|[^${OPEN}${CLOSE}]+`, "g");

/** While a file is rendered with marks, the origins that they refer to. */
let marked: TypeScript.Node[] | undefined;

export function allowMarks(): void {
	intercept(RENDERER, "render", (render: (state: unknown, node: LuauNode) => string, state, node) => {
		const origin = marked && originOf(node);
		return origin ? `${OPEN}${marked!.push(origin) - 1};${render(state, node)}${CLOSE}` : render(state, node);
	});
}

/** A line is for the first node that begins in it. A line such as `end)` is for the node that its last sign is part of. */
function readMarks(text: string, origins: readonly TypeScript.Node[]): (TypeScript.Node | undefined)[] {
	const open: TypeScript.Node[] = [];
	return text.split("\n").map((line) => {
		let [first, last]: (TypeScript.Node | undefined)[] = [];
		for (const [piece, index] of line.matchAll(PIECE)) {
			if (piece === CLOSE) open.pop();
			else if (index !== undefined) {
				open.push(origins[Number(index)]);
				first ??= open.at(-1);
			} else if (piece !== ",") last = open.at(-1);
		}
		return first ?? last;
	});
}

/** The origin of each line of `luau`, which `render` makes. Gives nothing if the marks changed more than themselves. */
export function findOriginsOfLines(luau: string, render: () => string): (TypeScript.Node | undefined)[] | undefined {
	const origins = (marked = []);
	try {
		const text = render();
		return text.replace(MARK, "") === luau ? readMarks(text, origins) : undefined;
	} finally {
		marked = undefined;
	}
}
