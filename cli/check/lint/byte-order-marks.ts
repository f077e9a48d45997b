import { readFileSync } from "node:fs";
import path from "node:path";
import { descendantsOf, type SourceTree } from "../../project/source-tree.js";
import type { Finding } from "./findings.js";

/** Every script that has one. Rojo refuses other encodings by itself, but lets this one through to Luau. */
export function findByteOrderMarks(tree: SourceTree): Finding[] {
	return descendantsOf(tree.root).flatMap((node) =>
		node.script !== undefined && readFileSync(node.script, "utf8").startsWith("\uFEFF")
			? [{ id: "byte-order-mark", detail: path.basename(node.script), isError: true, node, line: 1 }]
			: [],
	);
}
