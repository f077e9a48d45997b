import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { listProcesses } from "../../../cli/play/studio/own-processes.js";
import { findTool } from "../../../cli/project/tools/find-tool.js";
import { cachePath } from "../../../cli/support/cache-path.js";
import { ownPath } from "../../../cli/support/own-files.js";
import { folderWith } from "../support/files.mjs";

export const MOCK = ownPath("tests/studio/mock/studio.mjs");

/** Rojo and Lune stay where they are, though LOCALAPPDATA is moved for the sake of Studio's logs. */
const XDG_CACHE_HOME = path.dirname(cachePath());

/** A machine whose Studio is the mock, with these traps. */
export function mockStudio(...traps: string[]) {
	const folder = folderWith();
	const pidFile = path.join(folder, "pids");
	const started = () => (existsSync(pidFile) ? readFileSync(pidFile, "utf8").trim().split("\n").map(Number) : []);
	return {
		env: {
			LADING_STUDIO: MOCK,
			MOCK_STUDIO: traps.join(),
			MOCK_STUDIO_LUNE: findTool("lune"),
			MOCK_STUDIO_PIDS: pidFile,
			LOCALAPPDATA: folder,
			XDG_CACHE_HOME,
		},
		/** The ids of the mock's processes. */
		started,
		stillRunning: () =>
			listProcesses()!.filter(({ id, command }) => started().includes(id) && !/<defunct>|^\(.*\)$/.test(command)),
	};
}
