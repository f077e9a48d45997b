import spawn from "cross-spawn";
import { randomUUID } from "node:crypto";
import type { ChildProcess } from "node:child_process";
import { closeSync, existsSync, openSync } from "node:fs";
import path from "node:path";
import { runnerFile } from "../../project/build-place.js";
import { copyTree, errorCode } from "../../support/file-tree.js";
import { scratchPath } from "../../support/scratch.js";
import { sleepSync } from "../../support/sleep-sync.js";
import { isRunning } from "../watch/end-process.js";
import { findEditors, findSides, listProcesses } from "./own-processes.js";

/** A server may start a client between the listing of processes and its own end. */
const MAX_SWEEPS = 5;
const SWEEP_MILLISECONDS = 100;

function isAlive(id: number): boolean {
	try {
		return process.kill(id, 0);
	} catch {
		return false;
	}
}

function kill(id: number): void {
	try {
		process.kill(id, "SIGKILL");
	} catch (error) {
		// The process has ended, or on Windows is ending.
		if (errorCode(error) !== "ESRCH" && errorCode(error) !== "EPERM") throw error;
	}
}

/** One launch of Roblox Studio, which opens a place and starts its playtest. It ends when the command does. */
export class StudioProcess {
	/** The files that take what Studio prints. */
	readonly outputs: readonly string[];
	/** Why the program could not be started. */
	startError?: Error;
	private readonly name = `Lading-${randomUUID().slice(0, 8)}`;
	private readonly place: string;
	private readonly child: ChildProcess;
	private readonly startedAt = Date.now();
	/** The editors that were running when the first process had ended. */
	private successors?: number[];

	constructor(program: string, place: string) {
		// A folder of its own, since a lock that an earlier Studio left beside the place would crash this one.
		const folder = scratchPath(this.name);
		const script = path.join(folder, `${this.name}.luau`);
		this.place = path.join(folder, `${this.name}.rbxl`);
		copyTree(place, this.place);
		copyTree(runnerFile("studio/start-playtest.server").$path, script);
		// Studio refuses an output file that does not end in .log, and writes none without --quitAfterExecution.
		const [output, log] = (this.outputs = ["output.log", "stdout.log"].map((name) => path.join(folder, name)));
		const args = ["--task", "RunScript", "--localPlaceFile", this.place, "--runScriptFile", script];
		// Into a file, because Studio stalls when a pipe is full.
		const logFile = openSync(log, "w");
		this.child = spawn(program, [...args, "--outputFile", output, "--quitAfterExecution"], {
			stdio: ["ignore", logFile, logFile],
		});
		closeSync(logFile);
		this.child.on("error", (error) => (this.startError = error));
		// Studio must end before the scratch folder, which holds its place, is removed.
		process.prependListener("exit", this.end);
	}

	/** Studio keeps a lock beside a place for as long as that is open. */
	hasPlaceOpen(): boolean {
		return existsSync(`${this.place}.lock`);
	}

	isRunning(): boolean {
		if (isRunning(this.child)) return true;
		this.successors ??= findEditors(listProcesses() ?? [], this.name);
		return this.successors.some(isAlive);
	}

	/** Ends the editor, with its server and clients, before it returns. */
	readonly end = (): void => {
		process.off("exit", this.end);
		if (this.child.pid === undefined) return;
		// The id of a process that ended long ago may be another Studio's by now.
		const editors = new Set(this.successors?.length ? this.successors : [this.child.pid]);
		this.child.kill("SIGKILL");
		for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
			const running = listProcesses();
			if (!running) {
				return console.error("Processes could not be listed. Close Studio's server and clients by hand.");
			}
			const liveEditors = findEditors(running, this.name);
			for (const id of liveEditors) editors.add(id);
			const age = (Date.now() - this.startedAt) / 1000;
			const own = [...liveEditors, ...findSides(running, { name: this.name, editors, age })];
			if (own.length === 0) return;
			own.forEach(kill);
			sleepSync(SWEEP_MILLISECONDS);
		}
	};
}
