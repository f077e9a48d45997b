import { parse } from "jsonc-parser";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import semver from "semver";
import { findLoaderVersion, hasLoaderCopy, LOADER_FOLDER } from "../project/game-loader.js";
import { isModel, mappedPaths, type ProjectNode } from "../project/project-file.js";
import { languageIn } from "../project/typescript.js";
import { EXIT_FAILED, UserError } from "../support/errors.js";
import { VERSION } from "../support/own-files.js";
import { adding, keptInGit, type Change } from "./changes.js";
import type { Files } from "./files.js";
import { JsonChange } from "./json-change.js";
import { hashScript, isLoaderEdited, LOADER_SCRIPT, loaderCopy } from "./loader-copy.js";
import { BOOTSTRAP, gameTemplate, isToolSetting, PROJECT, templateTree } from "./new-game.js";
import { findDependency, LADING, packLading, TARBALL } from "./npm.js";

const VENDORED = /^file:(?:\.\/)?(vendor\/rbxts-lading-([^/\\]+)\.tgz)$/;
const JSON_SETTINGS = /\.json$|^\.luaurc$/;

export interface Upgrade {
	readonly changes: readonly Change[];
	/** Whether node_modules has yet to follow. */
	readonly needsInstall: boolean;
}

function expectNoNewer(version: string | undefined): void {
	if (!semver.valid(version) || semver.lte(version!, VERSION)) return;
	throw new UserError(`The game has Lading ${version}, which is newer than this command's ${VERSION}.`);
}

function upgradeCopy(folder: string, tree: ProjectNode, template: Files, force: boolean): Change[] {
	const home = path.join(folder, LOADER_FOLDER);
	if (!existsSync(home) && mappedPaths(tree, folder).includes(home)) {
		return adding(loaderCopy().set(BOOTSTRAP, template.get(BOOTSTRAP)!));
	}
	if (!hasLoaderCopy(folder)) {
		throw new UserError(
			`${folder} has no copy of Lading in ${LOADER_FOLDER}. \`lading init\` adds one to a project.`,
		);
	}
	if (!force && isLoaderEdited(folder)) {
		throw new UserError(
			`Nothing was changed, because ${LOADER_SCRIPT} is not as Lading wrote it.\n` +
				"Copy out what you want to keep, then run the command again with --force.",
			EXIT_FAILED,
		);
	}
	return [...loaderCopy()].flatMap(([file, contents]): Change[] => {
		if (!existsSync(path.join(folder, file))) return [{ file, action: "add", contents }];
		const present = readFileSync(path.join(folder, file));
		const isSame = file.endsWith(".rbxm")
			? present.equals(Buffer.from(contents))
			: hashScript(present) === hashScript(contents);
		return isSame ? [] : [{ file, action: "replace", contents }];
	});
}

function upgradeVendored(folder: string): Change[] {
	const dependency = findDependency(folder, LADING);
	if (!dependency) {
		throw new UserError(`${folder} does not depend on ${LADING}. \`lading init\` adds it to a project.`);
	}
	const [, oldTarball, version] = VENDORED.exec(dependency.wanted) ?? [];
	expectNoNewer(version);
	if (oldTarball === undefined) {
		if (findLoaderVersion(folder) === VERSION) return [];
		throw new UserError(
			`The game gets Lading from ${dependency.wanted}. Install ${VERSION} with your package manager, and run this again.`,
		);
	}
	const isThere = (file: string) => existsSync(path.join(folder, file));
	const tarball: Change[] = isThere(TARBALL) ? [] : [{ file: TARBALL, action: "add", contents: packLading() }];
	if (oldTarball === TARBALL) return tarball;
	const manifest = new JsonChange(folder, "package.json").set(dependency.keys, `file:${TARBALL}`).toChanges();
	return [...tarball, ...manifest, ...(isThere(oldTarball) ? [{ file: oldTarball, action: "remove" } as const] : [])];
}

/** The template's files outside the game's code that it lacks, and the keys that its editor settings lack. */
function addNewerFiles(folder: string, template: Files, projectFile: string): Change[] {
	return [...template].flatMap(([file, written]): Change[] => {
		// The user's own code, which they may have moved or deleted.
		if (file === PROJECT || file.startsWith("src/") || /\.server\.luau$/.test(file)) return [];
		const contents = written.toString().replaceAll(JSON.stringify(PROJECT), () => JSON.stringify(projectFile));
		if (!existsSync(path.join(folder, file))) return [{ file, action: "add", contents }];
		if (!isToolSetting(file) || !JSON_SETTINGS.test(file)) return [];
		// An editor makes the file empty when its settings are first opened.
		if (readFileSync(path.join(folder, file), "utf8").trim() === "") return [{ file, action: "replace", contents }];
		return new JsonChange(folder, file).addMissing(parse(contents)).toChanges();
	});
}

/** What makes a game as this version's `init` would have made it, as far as that takes nothing from its owner. */
export function planUpgrade(folder: string, projectFile: string, force: boolean): Upgrade {
	const version = findLoaderVersion(folder);
	expectNoNewer(version);
	const language = languageIn(folder);
	const template = gameTemplate(language, folder);
	const project = new JsonChange(folder, projectFile);
	const tree = (project.valueAt(["tree"]) ?? {}) as ProjectNode;
	if (!isModel(tree)) project.addInstances(templateTree(template));
	const changes = keptInGit(folder, [
		...(language === "luau" ? upgradeCopy(folder, tree, template, force) : upgradeVendored(folder)),
		...addNewerFiles(folder, template, projectFile),
		...project.toChanges(),
	]);
	return { changes, needsInstall: language === "typescript" && version !== VERSION };
}
