import { Graph, layout } from "@dagrejs/dagre";
import { titleOf, type GraphEdge, type GraphNode } from "../../check/graph/graph.js";

interface Point {
	readonly x: number;
	readonly y: number;
}

export interface Box {
	readonly node: GraphNode;
	readonly label: string;
	/** `x` and `y` are those of the top left corner. */
	readonly x: number;
	readonly y: number;
	readonly width: number;
}

export interface Arrow {
	readonly from: GraphNode;
	readonly edge: GraphEdge;
	readonly points: readonly Point[];
}

export interface Drawing {
	readonly boxes: readonly Box[];
	readonly arrows: readonly Arrow[];
	readonly width: number;
	readonly height: number;
	/** Whether there are too many arrows to follow, until one package is chosen. */
	readonly isCrowded: boolean;
}

export const BOX_HEIGHT = 26;
const GAP = 10;
/** Labels are monospaced, so their width is known without a browser. */
const CHARACTER_WIDTH = 7.3;
const LONGEST_LABEL = 32;
export const GUTTER = 24;
const PAGE_WIDTH = 1120;
const MOST_IN_LAYERS = 50;
/** Status is shown by more than colour. */
const MARKS: Partial<Record<GraphNode["status"], string>> = { failed: "× ", missing: "? ", skipped: "! " };

function measure(node: GraphNode): { label: string; width: number } {
	const characters = [...`${MARKS[node.status] ?? ""}${titleOf(node)}`];
	const shown = characters.length > LONGEST_LABEL ? [...characters.slice(0, LONGEST_LABEL - 1), "…"] : characters;
	const columns = shown.length + shown.filter((character) => character >= "\u2E80").length;
	return { label: shown.join(""), width: Math.ceil(columns * CHARACTER_WIDTH) + 2 * GAP };
}

function linksOf(nodes: readonly GraphNode[]): Omit<Arrow, "points">[] {
	return nodes.flatMap((from) => from.edges.map((edge) => ({ from, edge })));
}

/** From the side of one box to the side of another, by way of `between`. */
function connect(from: Box, to: Box, between: readonly Point[] = []): Point[] {
	const side = ({ x, y, width }: Box, isRight: boolean) => ({ x: isRight ? x + width : x, y: y + BOX_HEIGHT / 2 });
	const isLeftwards = to.x + to.width < from.x;
	const isRightwards = from.x + from.width < to.x;
	const [start, end] = [side(from, isRightwards), side(to, isLeftwards)];
	// A package that needs itself gets a loop.
	return from.node === to.node ? [{ ...start, y: start.y - GAP }, end] : [start, ...between, end];
}

function frame(boxes: readonly Box[], arrows: readonly Arrow[], isCrowded: boolean): Drawing {
	const corners = boxes.map(({ x, y, width }) => ({ x: x + width, y: y + BOX_HEIGHT }));
	const farthest = [...corners, ...arrows.flatMap(({ points }) => points)].reduce(
		(far, { x, y }) => ({ x: Math.max(far.x, x), y: Math.max(far.y, y) }),
		{ x: 0, y: 0 },
	);
	return { boxes, arrows, isCrowded, width: Math.ceil(farthest.x + GAP), height: Math.ceil(farthest.y + GAP) };
}

/** Fills as many columns as fit the page, each from the top. */
function fillColumns(nodes: readonly GraphNode[], top: number): Box[] {
	const sized = nodes.map((node) => ({ node, ...measure(node) }));
	const width = Math.max(0, ...sized.map((box) => box.width));
	const rows = Math.ceil(nodes.length / Math.floor(PAGE_WIDTH / (width + GUTTER)));
	return sized.map((box, index) => ({
		...box,
		width,
		x: GUTTER + Math.floor(index / rows) * (width + GUTTER),
		y: top + (index % rows) * (BOX_HEIGHT + GAP / 2),
	}));
}

/** Dependencies go on the left. Packages without any edge go below, where they would otherwise make one long column. */
function layOutInLayers(nodes: readonly GraphNode[]): Drawing {
	const links = linksOf(nodes);
	const linked = new Set(links.flatMap(({ from, edge }) => [from, edge.to]));
	const graph = new Graph();
	graph.setGraph({ rankdir: "RL", nodesep: 2 * GAP, edgesep: GAP, ranksep: 90, marginx: GUTTER, marginy: GAP });
	for (const node of linked) graph.setNode(node.id, { width: measure(node).width, height: BOX_HEIGHT });
	for (const { from, edge } of links) graph.setEdge(from.id, edge.to.id, {});
	if (linked.size > 0) layout(graph);

	const boxOf = (node: GraphNode): Box => {
		const { x, y, width } = graph.node(node.id) as Point & { width: number };
		return { node, ...measure(node), x: x - width / 2, y: y - BOX_HEIGHT / 2 };
	};
	const arrows = links.map(({ from, edge }) => {
		const { points } = graph.edge(from.id, edge.to.id) as { points: Point[] };
		// Of dagre's points, every other one is where the edge passes between the boxes of a layer.
		const passes = points.slice(1, -1).filter((_, index) => index % 2 === 1);
		return { from, edge, points: connect(boxOf(from), boxOf(edge.to), passes) };
	});
	const loose = nodes.filter((node) => !linked.has(node));
	return frame([...[...linked].map(boxOf), ...fillColumns(loose, (graph.graph().height ?? 0) + GAP)], arrows, false);
}

/** Layers of hundreds of packages are thousands of pixels of crossing lines. Columns show them all at once. */
function layOutInColumns(nodes: readonly GraphNode[]): Drawing {
	const isDown = ({ status }: GraphNode) => Number(["failed", "skipped", "missing"].includes(status));
	const boxes = fillColumns(
		nodes.toSorted((left, right) => isDown(right) - isDown(left)),
		GAP,
	);
	const boxOf = new Map(boxes.map((box) => [box.node, box]));
	const arrows = linksOf(nodes).map((link) => ({
		...link,
		points: connect(boxOf.get(link.from)!, boxOf.get(link.edge.to)!),
	}));
	return frame(boxes, arrows, true);
}

export function layOut(nodes: readonly GraphNode[]): Drawing {
	const isCrowded = nodes.length > MOST_IN_LAYERS || linksOf(nodes).length > 3 * MOST_IN_LAYERS;
	return isCrowded ? layOutInColumns(nodes) : layOutInLayers(nodes);
}
