import { findGameFolder, type Config } from "../sharing/config/config.js";
import { installGame, type InstallOptions } from "../sharing/install/install.js";
import type { Lock } from "../sharing/lock/lock-file.js";
import { idOf, slugsFor } from "../sharing/names.js";
import { SharingError, shortList } from "../sharing/problem.js";
import { suggest } from "../sharing/suggest.js";
import { installingCommand } from "./shared/program.js";

/** A key of lading.json means its one package. Any other name means every locked version of that name. */
function findLocked(name: string, { dependencies, namespace }: Config, lock: Lock | undefined): string[] {
	const keys = dependencies.map(({ key }) => key);
	if (keys.includes(name)) return [lock?.dependencies.get(name) ?? []].flat();
	const locked = slugsFor(name, namespace).flatMap((slug) => lock?.bySlug.get(slug) ?? []);
	if (locked.length > 0) return locked.map(idOf);
	const known = [...new Set([...keys, ...[...(lock?.packages.values() ?? [])].map((other) => other.name)])];
	const says = `The game has no package "${name}" to update.${suggest(name, known)}`;
	throw new SharingError("bad-argument", says, `It has: ${shortList(known) || "none"}.`);
}

export async function update(names: readonly string[], options: InstallOptions): Promise<void> {
	await installGame(findGameFolder(), options, (config, lock) => ({
		unlocked: names.length === 0 ? lock?.packages.keys() : names.flatMap((name) => findLocked(name, config, lock)),
	}));
}

installingCommand("update", "move the lock to the highest versions that fit", "update Economy")
	.argument("[name...]", "the packages to update; all of them if left out")
	.action(update);
