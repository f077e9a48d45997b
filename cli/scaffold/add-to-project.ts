import { existsSync } from "node:fs";
import path from "node:path";
import type { Language } from "../../headless-jobs/protocol.js";
import { hasLoaderCopy, LOADER_FOLDER } from "../project/game-loader.js";
import { childrenOf, isModel, mappedPaths, pathOf, type ProjectNode } from "../project/project-file.js";
import { readCompilerFolders, toSourcePath } from "../project/typescript.js";
import { INSTALLED_FOLDER } from "../sharing/install/layout.js";
import { UserError } from "../support/errors.js";
import { listFiles } from "../support/file-set.js";
import { isWithin } from "../support/find-upwards.js";
import { slashed } from "../support/slashed.js";
import { adding, keptInGit, type Change } from "./changes.js";
import type { Files } from "./files.js";
import { JsonChange } from "./json-change.js";
import { loaderCopy } from "./loader-copy.js";
import { BOOTSTRAP, gameTemplate, templateTree } from "./new-game.js";
import { planDependencies } from "./npm.js";

/** Git keeps no empty folder, and the bootstrap needs this one. */
const KEEP = ".gitkeep";
/** Where a Luau game's packages may go, in order of preference. */
const HOMES = ["src", "features"];
const UPGRADE = "it has Lading already. `lading upgrade` brings that up to date";

/** Why Lading cannot be added to a project, as the last clause of a sentence about that project. */
export class Obstacle extends UserError {}

interface Addition {
	readonly folder: string;
	readonly template: Files;
	readonly project: JsonChange;
	readonly tree: ProjectNode;
}

function addToLuau({ folder, template, project, tree }: Addition): Change[] {
	if (hasLoaderCopy(folder)) throw new Obstacle(UPGRADE);
	// Under a folder that the project syncs already, server code and Settings could end up in a place that replicates.
	const mapped = mappedPaths(tree, folder);
	const isFree = (file: string) =>
		!existsSync(path.join(folder, file)) && !mapped.some((other) => isWithin(other, path.join(folder, file)));
	const home = HOMES.find((name) => [`${name}/Packages`, `${name}/Settings.luau`].every(isFree));
	if (!isFree(LOADER_FOLDER)) throw new Obstacle(`the folder name ${LOADER_FOLDER} is in use`);
	if (home === undefined) throw new Obstacle(`neither ${HOMES.join(" nor ")} has room for its packages`);
	if (project.valueAt(["tree", "ServerScriptService", "Lading"])) {
		throw new Obstacle("its ServerScriptService has something named Lading");
	}

	project.addInstances(templateTree(template, home));
	const files = new Map([
		[`${home}/Packages/${KEEP}`, ""],
		[`${home}/Settings.luau`, template.get("src/Settings.luau")!],
		[BOOTSTRAP, template.get(BOOTSTRAP)!],
		...loaderCopy(),
	]);
	return adding(files);
}

function addToTypeScript({ folder, template, project, tree }: Addition): Change[] {
	const compiler = readCompilerFolders(folder);
	const service = childrenOf(tree).find(([name]) => name === "ServerScriptService")?.[1] ?? {};
	const homes = [[[], service] as const, ...childrenOf(service).map(([name, node]) => [[name], node] as const)];
	const [names, node] = homes.find(([, at]) => isWithin(compiler.outDir, pathOf(at, folder) ?? folder)) ?? [];
	if (!names || !node) throw new Obstacle("it puts none of the compiler's output directly in ServerScriptService");

	const source = toSourcePath(compiler, pathOf(node, folder)!);
	const present = existsSync(source) ? [...listFiles(source).keys()] : [];
	if (node[INSTALLED_FOLDER] !== undefined || present.includes("lading.server.ts")) throw new Obstacle(UPGRADE);
	// Lading would load these as its own.
	const taken = present.find((file) => /^(packages|settings)[./]/i.test(file));
	if (taken !== undefined) throw new Obstacle(`${path.join(source, taken)} has a name that Lading needs`);

	project.set(["tree", "ServerScriptService", ...names, INSTALLED_FOLDER], { $path: { optional: INSTALLED_FOLDER } });
	project.addInstances(templateTree(template));
	const home = slashed(path.relative(folder, source));
	const files = new Map([
		[`${home}/packages/${KEEP}`, ""],
		[`${home}/settings.ts`, template.get("src/settings.ts")!],
		[`${home}/lading.server.ts`, template.get("src/main.server.ts")!],
	]);
	return [...adding(files), ...planDependencies(folder)];
}

/** What a Rojo project needs to run Lading, and no more. */
export function planAddition(folder: string, projectFile: string, language: Language): Change[] {
	const project = new JsonChange(folder, projectFile);
	const tree = project.valueAt(["tree"]) as ProjectNode | undefined;
	if (!tree || isModel(tree)) throw new Obstacle("it does not describe a whole place");
	const template = gameTemplate(language, folder);
	const changes = (language === "luau" ? addToLuau : addToTypeScript)({ folder, template, project, tree });
	if (!existsSync(path.join(folder, "lading.json"))) {
		changes.push({ file: "lading.json", action: "add", contents: template.get("lading.json")! });
	}
	return keptInGit(folder, [...changes, ...project.toChanges()]);
}
