import { readFileSync } from "node:fs";
import type { PlanReport } from "../../src/report.js";
import { looseName } from "../project/loose-name.js";
import { SERVER_SERVICES } from "../project/project-file.js";
import { descendantsOf, type SourceNode, type SourceTree } from "../project/source-tree.js";
import { isForSpecs } from "../project/spec-files.js";

const LIBRARIES = "node_modules";
/** The scope and the name, as roblox-ts writes them in a game and in a library, and as Luau would index them. */
const LIBRARY_IMPORT = /(?:node_modules|getModule\(script)\W+?(@[\w.-]+)"\W+([\w-]+(?:\.[\w-]+)*(?=")|\w+)/g;

const childOf = (node: SourceNode | undefined, name: string) => node?.children.find((child) => child.name === name);
const titleOf = ({ path }: SourceNode): string => path.slice(-2).join("/");

/** Whatever replicates, and what Lading copies to clients along with itself. */
function reachesClients(folder: SourceNode): boolean {
	return !SERVER_SERVICES.includes(folder.path[0]) || childOf(folder.parent, "RuntimeLib") !== undefined;
}

function isClientCode(node: SourceNode, reports: readonly PlanReport[]): boolean {
	const fullName = `${node.path.join(".")}.`;
	const owner = reports.flatMap(({ Packages }) => Packages).find(({ Path }) => fullName.startsWith(`${Path}.`));
	if (!owner) return !SERVER_SERVICES.includes(node.path[0]);
	return owner.SentTo !== "nobody" && !fullName.slice(owner.Path.length).split(".").map(looseName).includes("server");
}

/** The npm libraries that clients get, though only the server's code imports them. */
export function findExposedLibraries(reports: readonly PlanReport[], tree: SourceTree): string[] {
	const nodes = descendantsOf(tree.root);
	const sent = nodes
		.filter(({ path }) => path.indexOf(LIBRARIES) === path.length - 3 && path.at(-2)?.startsWith("@"))
		.filter((library) => reachesClients(library.parent!.parent!));
	// Lading is on both sides, whoever imports it.
	const [lading, others] = [true, false].map((wanted) => sent.filter(({ name }) => (name === "lading") === wanted));
	if (others.length === 0) return [];

	const importsOf = ({ script }: SourceNode): string[] =>
		[...(script ? readFileSync(script, "utf8") : "").matchAll(LIBRARY_IMPORT)].map(
			([, scope, name]) => `${scope}/${name}`,
		);
	/** The libraries that this one imports, apart from those that it holds its own copy of. */
	const needsOf = (library: SourceNode): string[] => {
		const inside = descendantsOf(library);
		return [library, ...inside]
			.flatMap(importsOf)
			.filter((title) => !inside.some((node) => titleOf(node) === title));
	};
	const withNeeds = (titles: readonly string[]): Set<string> => {
		const found = new Set(titles);
		for (const title of found) {
			for (const need of sent.filter((library) => titleOf(library) === title).flatMap(needsOf)) found.add(need);
		}
		return found;
	};

	const own = nodes.filter(({ script, path }) => script && !path.includes(LIBRARIES) && !isForSpecs(path));
	const onClients = withNeeds([
		...lading.map(titleOf),
		...own.filter((node) => isClientCode(node, reports)).flatMap(importsOf),
	]);
	const anywhere = withNeeds(own.flatMap(importsOf));
	return others
		.map(titleOf)
		.filter((title) => anywhere.has(title) && !onClients.has(title))
		.sort();
}
