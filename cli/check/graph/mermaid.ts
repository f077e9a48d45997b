import { coloursOf, describeEdge, labelOf, type GraphNode } from "./graph.js";

/** Mermaid reads HTML, Markdown and its own directives even inside quotes, so only plain characters go as they are. */
function quote(text: string): string {
	return `"${text.replace(/[^\p{L}\p{M}\p{N} .,()-]/gu, (character) => `#${character.codePointAt(0)};`)}"`;
}

export function formatMermaid(nodes: readonly GraphNode[]): string {
	const boxes = nodes.map((node) => {
		return `${node.id}[${quote(labelOf(node))}]:::${node.status}`;
	});
	const arrows = nodes.flatMap(({ id, edges }) =>
		edges.map((edge) => {
			const note = describeEdge(edge);
			return `${id} ${edge.dependency.Optional ? "-.->" : "-->"}${note && `|${quote(note)}|`} ${edge.to.id}`;
		}),
	);
	const styles = [...new Set(nodes.map(({ status }) => status))].map((status) => {
		const { fill, line } = coloursOf(status);
		return `classDef ${status} fill:${fill},stroke:${line},color:#1f2328`;
	});
	return ["flowchart LR", ...boxes, ...arrows, ...styles].join("\n    ");
}
