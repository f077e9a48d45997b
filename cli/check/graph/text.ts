import archy from "archy";
import { colours } from "../../support/terminal.js";
import { describeEdge, titleOf, type GraphEdge, type GraphNode } from "./graph.js";

function paintStatus({ status }: GraphNode): string {
	if (status === "planned") return "";
	const paint = status === "failed" || status === "missing" ? colours.red : colours.yellow;
	return ` ${paint(`[${status}]`)}`;
}

/** A tree under each package that nothing needs. A package's dependencies are listed only where it first appears. */
export function formatText(nodes: readonly GraphNode[]): string {
	const listed = new Set<GraphNode>();
	const ancestors = new Set<GraphNode>();
	const branch = (node: GraphNode, edge?: GraphEdge): archy.Data => {
		const isRepeat = listed.has(node);
		const repeat = ancestors.has(node) ? "cycle" : isRepeat && node.edges.length > 0 && "see above";
		const notes = [edge && describeEdge(edge), repeat].filter(Boolean).join(", ");
		const label = `${titleOf(node)}${paintStatus(node)}${notes && colours.dim(` (${notes})`)}`;
		if (isRepeat) return { label };

		listed.add(node);
		ancestors.add(node);
		const children = node.edges.map((next) => branch(next.to, next));
		ancestors.delete(node);
		return { label, nodes: children };
	};

	const needed = new Set(nodes.flatMap(({ edges }) => edges.map(({ to }) => to)));
	// A cycle that nothing else needs has no such package, so the rest get a turn too.
	const tops = [...nodes.filter((node) => !needed.has(node)), ...nodes];
	return (
		tops
			.map((node) => (listed.has(node) ? "" : archy(branch(node))))
			.join("")
			.trimEnd() || "No packages."
	);
}
