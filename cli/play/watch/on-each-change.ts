import { readdirSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { GameOnDisk, GameSource } from "../../project/game-source.js";
import { configFileOf, findPlaceFile } from "../../project/place-file.js";
import { childrenOf, pathOf, PROJECT_FILE, readProjectTree, type ProjectNode } from "../../project/project-file.js";
import { findTypeScript, fingerprintSources } from "../../project/typescript.js";
import { UserError } from "../../support/errors.js";
import { fingerprint } from "../../support/fingerprint.js";
import { isWithin } from "../../support/find-upwards.js";
import { hearInterrupts, INTERRUPTS } from "../../support/interrupts.js";

const POLL_MILLISECONDS = 250;

/** A project's file, and all that it maps. */
function listMapped(file: string, found = new Set<string>()): Set<string> {
	const visit = (node: ProjectNode): void => {
		const mapped = pathOf(node, path.dirname(file));
		if (mapped !== undefined && !found.has(mapped)) {
			if (PROJECT_FILE.test(mapped)) listMapped(mapped, found);
			else found.add(mapped);
		}
		for (const [, child] of childrenOf(node)) visit(child);
	};
	found.add(file);
	visit(readProjectTree(file));
	return found;
}

/** A JUnit file, an lcov file or a trace must not set off the next run. Rojo reads none of them. */
function isInput(file: string): boolean {
	return !/\.(xml|info|html)$/i.test(file);
}

/** Covers only what a person edits. That leaves out the compiler's output, and a log that is kept beside the game. */
function fingerprintProject(game: GameOnDisk): string {
	if (game.kind === "folder") {
		const parts = readdirSync(game.folder).filter((name) => /^(packages$|lading_packages$|settings\.)/i.test(name));
		return fingerprint(
			parts.map((name) => path.join(game.folder, name)),
			isInput,
		);
	}
	const typescript = findTypeScript(game);
	const generated = typescript
		? [typescript.outDir, ...["include", "node_modules"].map((name) => path.join(game.folder, name))]
		: [];
	const mapped = [...listMapped(game.file)].filter((file) => !generated.some((folder) => isWithin(folder, file)));
	return fingerprint(mapped, isInput) + (typescript ? fingerprintSources(typescript, isInput) : "");
}

export function fingerprintGame(game: GameSource): string {
	if (game.kind === "place") return fingerprint([game.file]);
	return fingerprintProject(game) + fingerprint([configFileOf(game), findPlaceFile(game) ?? []].flat());
}

/** Does `work` now, and again after each change to the game's files, until the user interrupts. */
export async function onEachChange(game: GameSource, work: () => Promise<void>): Promise<never> {
	for (const signal of INTERRUPTS) process.once(signal, () => process.exit(0));
	const look = (): string => {
		try {
			return fingerprintGame(game);
		} catch (error) {
			// A file may be half written. If it stays so, `work` says what is wrong with it.
			return String(error);
		}
	};
	for (;;) {
		const seen = look();
		await work().catch(async (error) => {
			await hearInterrupts();
			if (!(error instanceof UserError)) throw error;
			console.error(error.message);
		});
		console.error("\nWatching for changes. Press Ctrl+C to stop.\n");
		do await sleep(POLL_MILLISECONDS);
		while (look() === seen);
	}
}
