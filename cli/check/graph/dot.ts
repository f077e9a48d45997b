import { coloursOf, describeEdge, labelOf, type GraphNode } from "./graph.js";

/** In a label, Graphviz reads backslash escapes such as `\N`, and HTML entities. */
function quote(text: string): string {
	return `"${text.replace(/[\\"]/g, "\\$&").replaceAll("&", "&amp;")}"`;
}

export function formatDot(nodes: readonly GraphNode[]): string {
	const boxes = nodes.map((node) => {
		const { fill, line } = coloursOf(node.status);
		return `${node.id} [label=${quote(labelOf(node))}, fillcolor="${fill}", color="${line}"];`;
	});
	const arrows = nodes.flatMap(({ id, edges }) =>
		edges.map((edge) => {
			const note = describeEdge(edge);
			const style = edge.dependency.Optional ? ", style=dashed" : "";
			return `${id} -> ${edge.to.id}${note && ` [label=${quote(note)}${style}]`};`;
		}),
	);
	const lines = ["rankdir=LR;", 'node [shape=box, style="rounded,filled"];', ...boxes, ...arrows];
	return `digraph packages {\n${lines.map((line) => `    ${line}\n`).join("")}}`;
}
