import { findNodeAtLocation, getNodeValue, parseTree, type Node } from "jsonc-parser";
import { descendantsOf, type SourceTree } from "../project/source-tree.js";
import { readText } from "../project/text-files.js";
import { fromHere } from "../support/from-here.js";
import { reportFinding } from "./lint/findings.js";
import type { LocatedProblem } from "./locate-problem.js";

const DESCRIBES_INSTANCES = /\.(model|meta|project)\.jsonc?$/i;
/** The classes that save their Position. A part's or an attachment's Position is only a view of its CFrame. */
const KEEP_POSITION: readonly unknown[] = ["AlignPosition", "BodyPosition", "Explosion"];

function fieldOf(holder: Node | undefined, ...spellings: string[]): Node | undefined {
	return holder && spellings.map((key) => findNodeAtLocation(holder, [key])).find(Boolean);
}

function droppedPositionOf(instance: Node): Node | undefined {
	const properties = fieldOf(instance, "properties", "Properties", "$properties");
	const position = fieldOf(properties, "Position");
	const vector = fieldOf(position, "Vector3") ?? position;
	if (vector?.children?.length !== 3 || fieldOf(properties, "CFrame")) return undefined;
	const isOrigin = vector.children.every((number) => getNodeValue(number) === 0);
	const className: unknown = fieldOf(instance, "className", "ClassName", "$className")?.value;
	return isOrigin || KEEP_POSITION.includes(className) ? undefined : position;
}

function findIn(node: Node): Node[] {
	const own = node.type === "object" ? droppedPositionOf(node) : undefined;
	return [...(own ? [own] : []), ...(node.children ?? []).flatMap(findIn)];
}

/** A warning for each of Rojo's JSON files whose parts would all be built at the origin. */
export function findDroppedPositions({ root }: SourceTree): LocatedProblem[] {
	const nodes = [root, ...descendantsOf(root)];
	const files = new Set(nodes.flatMap((node) => node.files).filter((file) => DESCRIBES_INSTANCES.test(file)));
	return [...files].flatMap((file) => {
		const text = readText(file);
		const parsed = parseTree(text);
		const found = parsed ? findIn(parsed) : [];
		if (found.length === 0) return [];
		const detail = found.length === 1 ? "an instance" : `${found.length} instances`;
		const problem = reportFinding({ id: "dropped-position", detail, isError: false });
		return [{ ...problem, File: fromHere(file), Line: text.slice(0, found[0].offset).split("\n").length }];
	});
}
