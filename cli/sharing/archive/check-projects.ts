// Rojo obeys a project file wherever it finds one, so one in a package could put any file of the machine into the game.
import { parseTree, type Node, type ParseError } from "jsonc-parser";
import path from "node:path";
import { PROJECT_FILE } from "../../project/project-file.js";
import { foldersAbove, type FileSet } from "../../support/file-set.js";
import { foldCase } from "./check-paths.js";
import { quote, Refusal } from "./refusal.js";

const MAX_PROJECTS = 100;

function descendantsOf(node: Node): Node[] {
	const nodes = [node];
	for (const { children = [] } of nodes) for (const child of children) nodes.push(child);
	return nodes;
}

/** Repeated keys included, since parsers differ on which of them counts. */
function valuesOf(key: string, nodes: readonly Node[]): Node[] {
	return nodes.flatMap(({ type, children = [] }) =>
		type === "property" && children[0].value === key ? children[1] : [],
	);
}

function parseProject(contents: Buffer): Node | undefined {
	const errors: ParseError[] = [];
	try {
		const root = parseTree(new TextDecoder().decode(contents), errors, { allowTrailingComma: true });
		return errors.length === 0 && root?.type === "object" ? root : undefined;
	} catch {
		// Nested deeper than the stack allows.
		return undefined;
	}
}

/** The paths in the package that a project file reads. */
function findTargets(file: string, contents: Buffer, present: ReadonlySet<string>): string[] {
	const refuse = (fault: string) => new Refusal(`the Rojo project ${quote(file)} ${fault}`);
	const root = parseProject(contents);
	if (!root) throw refuse("is not a JSON object");
	const nodes = descendantsOf(root);
	if (valuesOf("syncRules", nodes).some((rules) => descendantsOf(rules).some(({ value }) => value === "project"))) {
		throw refuse("has a sync rule that makes projects of other files, which could reach outside the package");
	}

	return valuesOf("$path", nodes).map((node) => {
		const options = node.type === "object" ? valuesOf("optional", node.children ?? []) : [node];
		const written: unknown = options[0]?.value;
		if (options.length !== 1 || typeof written !== "string") throw refuse("has a $path that is not a path");
		const target = path.posix.join(path.posix.dirname(file), written).replace(/\/$/, "");
		// Windows reads backslashes and drive letters, and drops spaces at the end of a name.
		if (/^\/|[\\:]| (\/|$)/.test(written) || /^\.\.(\/|$)/.test(target)) {
			throw refuse(`reaches outside the package, to ${quote(written)}`);
		}
		if (node.type === "string" && !present.has(target)) throw refuse(`needs ${quote(written)}, which is not there`);
		return foldCase(target);
	});
}

export function checkProjects(files: FileSet): void {
	const projects = [...files.keys()].filter((file) => PROJECT_FILE.test(foldCase(file)));
	if (projects.length === 0) return;
	if (projects.length > MAX_PROJECTS) throw new Refusal(`it has more than ${MAX_PROJECTS} Rojo projects`);
	const around = (file: string) => [".", ...foldersAbove(file), file];
	const present = new Set([...files.keys()].flatMap(around));

	const finished = new Set<string>();
	const visit = (project: string, trail: readonly string[]): void => {
		if (trail.includes(project)) throw new Refusal(`the Rojo project ${quote(project)} includes itself`);
		if (finished.has(project)) return;
		const targets = new Set(findTargets(project, files.get(project)!, present));
		for (const other of projects) {
			if (around(foldCase(other)).some((part) => targets.has(part))) visit(other, [...trail, project]);
		}
		finished.add(project);
	};
	for (const project of projects) visit(project, []);
}
