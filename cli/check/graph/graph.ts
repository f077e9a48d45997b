import type { DependencyReport, PackageReport, Report, Status } from "../../../src/report.js";
import { remember } from "../../support/remember.js";

export interface GraphNode {
	/** Safe as an identifier in any format, which a package's name is not. */
	readonly id: string;
	readonly name: string;
	readonly version?: string;
	/** `missing` is a dependency that no package satisfies, and `absent` is one that is optional. */
	readonly status: Status | "missing" | "absent";
	readonly report?: PackageReport;
	readonly edges: GraphEdge[];
}

export interface GraphEdge {
	readonly to: GraphNode;
	readonly dependency: DependencyReport;
}

/** The fill and the outline for each status. All are light enough for dark text. */
export function coloursOf(status: GraphNode["status"]): { fill: string; line: string } {
	if (status === "planned" || status === "started") return { fill: "#dcf5e3", line: "#1a7f37" };
	if (status === "failed" || status === "missing") return { fill: "#ffdcd9", line: "#cf222e" };
	if (status === "skipped" || status === "starting") return { fill: "#fff1c2", line: "#9a6700" };
	return { fill: "#eef0f2", line: "#6e7781" };
}

/** The packages of each report, then a node for each dependency that is not there. */
export function buildGraph(reports: readonly Report[]): GraphNode[] {
	const nodes: GraphNode[] = [];
	const add = (fields: Omit<GraphNode, "id" | "edges">): GraphNode =>
		nodes[nodes.push({ ...fields, id: `n${nodes.length}`, edges: [] }) - 1];

	for (const { Packages } of reports) {
		const own = Packages.map((report) =>
			add({ name: report.Name, version: report.Version, status: report.Status, report }),
		);
		const byKey = new Map(own.map((node) => [node.report!.Key, node]));
		const lacking = new Map<string, GraphNode>();
		const placeholderFor = ({ Name, Range, Optional }: DependencyReport): GraphNode => {
			const key = JSON.stringify([Name, Range, Optional]);
			return remember(lacking, key, () =>
				add({ name: Name, version: Range, status: Optional ? "absent" : "missing" }),
			);
		};
		for (const { report, edges } of own) {
			for (const dependency of report!.Dependencies) {
				edges.push({ dependency, to: byKey.get(dependency.Resolved ?? "") ?? placeholderFor(dependency) });
			}
		}
	}
	return nodes;
}

/** A node's name and version on one line, with no control characters. */
export function titleOf({ name, version }: GraphNode): string {
	return (version === undefined ? name : `${name} ${version}`).replace(/\p{Cc}/gu, "\uFFFD");
}

/** The title, and the status of a package that will not start. */
export function labelOf(node: GraphNode): string {
	return node.status === "planned" ? titleOf(node) : `${titleOf(node)} (${node.status})`;
}

/** What is special about an edge, if anything. */
export function describeEdge({ dependency: { Optional, Side } }: GraphEdge): string {
	return [Optional && "optional", Side && `${Side.toLowerCase()} only`].filter(Boolean).join(", ");
}
