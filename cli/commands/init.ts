import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import type { Language } from "../../headless-jobs/protocol.js";
import { findGame } from "../project/find-game.js";
import { explainWorkspace, installDependencies } from "../project/package-manager.js";
import { isModel, MAIN_PROJECT_FILE, PROJECT_FILE, readProjectTree } from "../project/project-file.js";
import { compileGame, languageIn } from "../project/typescript.js";
import { Obstacle, planAddition } from "../scaffold/add-to-project.js";
import { applyChanges, describeChanges, expectRoomFor, type Change } from "../scaffold/changes.js";
import { FIRST_PACKAGE, planNewGame } from "../scaffold/new-game.js";
import { SharingError } from "../sharing/problem.js";
import { ask, canAsk } from "../support/ask.js";
import { UserError } from "../support/errors.js";
import { formatTable } from "../support/terminal.js";
import { command } from "./shared/program.js";

interface InitOptions {
	readonly ts?: boolean;
	readonly yes?: boolean;
}

/** The Rojo project to add Lading to, if it is not to be a new game. */
function findProject(given: string, { yes }: InitOptions): string | undefined {
	const stats = statSync(given, { throwIfNoEntry: false });
	if (!stats?.isDirectory()) return stats && PROJECT_FILE.test(given) ? given : undefined;
	const names = readdirSync(given).filter((name) => PROJECT_FILE.test(name));
	const main = names.find((name) => MAIN_PROJECT_FILE.test(name));
	if (main !== undefined) return path.join(given, main);

	// A script cannot be asked, and gets a new game, which fits beside projects of other names.
	if (!yes && !canAsk()) return undefined;
	const places = names.filter((name) => !isModel(readProjectTree(path.join(given, name))));
	if (places.length > 1) {
		throw new UserError(`${given} has several Rojo projects. Name the one to add Lading to: ${places.join(", ")}.`);
	}
	return places[0] && path.join(given, places[0]);
}

function write(folder: string, changes: readonly Change[], language: Language, projectFile = folder): void {
	applyChanges(folder, changes);
	if (language === "luau") return;
	installDependencies(folder);
	// `rojo serve` needs the output to exist.
	compileGame(findGame(projectFile));
	const workspace = explainWorkspace(folder);
	if (workspace !== undefined) console.error(workspace);
}

function printNextSteps(language: Language): void {
	const steps = [
		["lading run", "boot it without Studio"],
		["lading new Shop", "add a package"],
		["lading check", "find mistakes before you press Play"],
		["lading test", "run the specs"],
		["rojo serve", `sync it to Studio${language === "typescript" ? ", with `npx rbxtsc -w` beside it" : ""}`],
	];
	console.log(`\n${formatTable(["Next, in that folder", ""], steps)}`);
}

function startGame(folder: string, language: Language): void {
	const changes = planNewGame(folder, language);
	write(folder, changes, language);
	const edits = changes.filter(({ action }) => action === "edit");
	if (edits.length > 0) console.log(`${describeChanges(edits)}\n`);
	console.log(`Made a game in ${folder}, with a package named ${FIRST_PACKAGE}.`);
	printNextSteps(language);
}

async function addToProject(projectFile: string, { ts, yes }: InitOptions): Promise<void> {
	const [folder, name] = [path.dirname(projectFile), path.basename(projectFile)];
	const language = languageIn(folder);
	const refusal = `Nothing was written, because ${folder} already has ${name}`;
	let changes: Change[];
	try {
		if (ts && language === "luau") throw new Obstacle("it is not a roblox-ts project. Leave out --ts");
		changes = planAddition(folder, name, language);
	} catch (error) {
		if (error instanceof Obstacle) throw new UserError(`${refusal}, and ${error.message}.`);
		throw error instanceof SharingError
			? new UserError(`${refusal}, which cannot be edited.\n${error.message}`)
			: error;
	}
	expectRoomFor(folder, changes);

	console.log(`Adding Lading to ${name} takes these changes:\n\n${describeChanges(changes)}\n`);
	if (!yes && !(canAsk() && /^y(es)?$/i.test(await ask("Make them? [y/N]")))) {
		throw new UserError(`${refusal}. To add Lading to it, run the command again with --yes.`);
	}
	write(folder, changes, language, projectFile);
	console.log("Added Lading. Keep lading_packages out of git. `lading upgrade` adds the settings for editors.");
	printNextSteps(language);
}

async function init(given: string, options: InitOptions): Promise<void> {
	const projectFile = findProject(path.resolve(given), options);
	if (projectFile === undefined) startGame(path.resolve(given), options.ts ? "typescript" : "luau");
	else await addToProject(projectFile, options);
}

command("init", "start a game, or add Lading to a Rojo project", "init my-game --ts")
	.argument("[dir]", "the game's folder, which is made if need be", ".")
	.option("--ts", "in TypeScript, with roblox-ts")
	.option("--yes", "add Lading to a project that is there, without asking")
	.action(init);
