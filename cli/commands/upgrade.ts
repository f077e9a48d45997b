import path from "node:path";
import { findGame } from "../project/find-game.js";
import { installDependencies } from "../project/package-manager.js";
import { applyChanges, describeChanges } from "../scaffold/changes.js";
import { planUpgrade } from "../scaffold/upgrade-game.js";
import { UserError } from "../support/errors.js";
import { VERSION } from "../support/own-files.js";
import { command } from "./shared/program.js";

interface UpgradeOptions {
	readonly dryRun?: boolean;
	readonly force?: boolean;
}

function upgrade(given: string, { dryRun, force = false }: UpgradeOptions): void {
	const game = findGame(given);
	if (game.kind === "place") throw new UserError(`${game.file} is a place. Upgrade its source, and build it again.`);
	if (game.kind === "folder") return console.log("A plain folder carries no loader, and runs on this command's own.");

	const { changes, needsInstall } = planUpgrade(game.folder, path.basename(game.file), force);
	if (changes.length === 0 && !needsInstall) return console.log(`Up to date: the game has Lading ${VERSION}.`);
	if (changes.length > 0) console.log(`${describeChanges(changes)}\n`);
	if (dryRun) return console.log(`Would upgrade the game to Lading ${VERSION}. Nothing was written.`);
	applyChanges(game.folder, changes);
	if (needsInstall) installDependencies(game.folder);
	console.log(`Upgraded the game to Lading ${VERSION}.`);
}

command("upgrade", "bring a game's copy of Lading to this version", "upgrade --dry-run")
	.argument("[path]", "the game's folder or Rojo project", ".")
	.option("--dry-run", "show the changes, and write nothing")
	.option("--force", "replace the loader's files even if they were edited")
	.action(upgrade);
