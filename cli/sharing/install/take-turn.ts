import { existsSync, rmdirSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { errorCode } from "../../support/file-tree.js";
import { WorkFolder } from "../../support/work-folder.js";
import { SharingError } from "../problem.js";

/** Beside lading_packages: on its drive, so that a rename works, and out of Rojo's sight. */
const WORK_FOLDER = ".lading-work";
const PATIENCE_MILLISECONDS = 120_000;

/** Whether an install is under way in this game, or was killed. */
export function hasUnfinishedWork(gameFolder: string): boolean {
	return existsSync(path.join(gameFolder, WORK_FOLDER));
}

// Each install first shows itself and then looks for others, so two can never both find themselves alone. Unlike a
// lock file that goes stale by age, this lets the install after a kill begin at once.
async function waitForTurn(parent: string): Promise<WorkFolder> {
	const deadline = Date.now() + PATIENCE_MILLISECONDS;
	for (let hasSaid = false; ;) {
		try {
			const work = new WorkFolder(parent);
			const [other] = work.sweep();
			if (other === undefined) return work;
			work.remove();
			if (Date.now() > deadline) {
				throw new SharingError(
					"install-busy",
					"Another install is at work in this game.",
					`If none is, delete ${other}.`,
				);
			}
			if (!hasSaid) console.error("Waiting for another install in this game...");
			hasSaid = true;
		} catch (error) {
			// An install that was just finishing took the parent folder away.
			if (errorCode(error) !== "ENOENT" || Date.now() > deadline) throw error;
		}
		await sleep(50 + Math.random() * 200);
	}
}

/** Runs `task` while no other install works in this game. */
export async function takeTurn<T>(gameFolder: string, task: (work: WorkFolder) => Promise<T>): Promise<T> {
	const parent = path.join(gameFolder, WORK_FOLDER);
	const work = await waitForTurn(parent);
	try {
		return await task(work);
	} finally {
		work.remove();
		try {
			rmdirSync(parent);
		} catch {
			// Another install is in it already.
		}
	}
}
