// Has Roblox Studio play a place, and follows the playtest to its verdict.
//
// Studio exits with 0 whatever happened, and waits in silence behind a sign-in screen or a dialog. So a playtest counts
// only if every batch that its server printed is found, up to the last, and those hold a verdict from every side.
import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Batch, Ending, PlaytestRequest, SideVerdict } from "../../../headless-jobs/in-game/studio/events.js";
import { runnerFile } from "../../project/build-place.js";
import type { JobHandlers } from "../../project/run-job.js";
import { EXIT_FAILED, UserError } from "../../support/errors.js";
import { printable } from "../../support/terminal.js";
import { findLogFolder, listFolder } from "./find-studio.js";
import { Records } from "./records.js";
import { StudioProcess } from "./studio-process.js";

const DEFAULT_PATIENCE_SECONDS = 120;
/** Studio closes its place within seconds, and may then take half a minute to quit. */
const CLOSE_SECONDS = 10;
const POLL_MILLISECONDS = 100;

export type PlaytestHandlers = Pick<JobHandlers, "onLine" | "onProgress">;

function readPatience(): number {
	const given = process.env.LADING_STUDIO_WAIT;
	if (!given) return DEFAULT_PATIENCE_SECONDS;
	if (Number.isFinite(Number(given)) && Number(given) > 0) return Number(given);
	throw new UserError(`LADING_STUDIO_WAIT is ${given}, but must be a number of seconds.`);
}

export function createRequest(options: Omit<PlaytestRequest, "marker" | "patience">): PlaytestRequest {
	return { ...options, marker: `LADING${randomBytes(8).toString("hex")}`, patience: readPatience() };
}

/** The Rojo node that a place must have as ReplicatedStorage.LadingSpecs.StudioLink. */
export function studioLink(request: PlaytestRequest): object {
	return {
		...runnerFile("studio/link"),
		Pieces: runnerFile("studio/pieces"),
		WithUtf8: runnerFile("with-utf8"),
		Events: { $className: "RemoteEvent" },
		Request: { $className: "StringValue", $properties: { Value: JSON.stringify(request) } },
	};
}

class Playtest {
	readonly verdicts = new Map<string, SideVerdict>();
	private readonly records: Records;
	private readonly logFolder = findLogFolder();
	private readonly earlierLogs = new Set(this.listLogs());
	private readonly progress = new Map<string, { readonly done: number; readonly planned: number }>();
	private batches = 0;
	private isOver = false;
	private hasOpened = false;

	constructor(
		private readonly request: PlaytestRequest,
		private readonly handlers: PlaytestHandlers,
	) {
		this.records = new Records(request.marker);
	}

	async follow(studio: StudioProcess): Promise<void> {
		let [signsOfLife, aliveAt] = [0, performance.now()];
		while (true) {
			// Asked before the files are read, since Studio may write its output only as it ends.
			const isRunning = studio.isRunning();
			this.read(studio);
			if (this.isOver) return;
			if (studio.startError) throw new UserError(`Studio could not be started: ${studio.startError.message}`);
			const ending = this.records.get<Ending>("ended");
			if (ending || !isRunning) this.giveUp(this.explainEnd(ending));

			const signs = this.records.found + Number(this.hasOpened);
			if (signs > signsOfLife) [signsOfLife, aliveAt] = [signs, performance.now()];
			else if (performance.now() - aliveAt > this.request.patience * 1000) this.giveUp(this.explainSilence());
			this.handlers.onProgress?.(this.describeProgress());
			await sleep(POLL_MILLISECONDS);
		}
	}

	private listLogs(): string[] {
		return this.logFolder === undefined ? [] : listFolder(this.logFolder);
	}

	private read(studio: StudioProcess): void {
		const logs = this.listLogs().filter((log) => !this.earlierLogs.has(log));
		for (const file of [...studio.outputs, ...logs]) this.records.read(file);
		this.hasOpened ||= studio.hasPlaceOpen() || this.records.found > 0;
		while (!this.isOver) {
			const batch = this.records.get<Batch>(this.batches + 1);
			if (!batch) return;
			this.batches++;
			this.isOver = batch.isLast;
			for (const { side, line, progress, verdict } of batch.events) {
				if (line) this.handlers.onLine?.({ side, ...line });
				if (progress) this.progress.set(side, progress);
				if (verdict) this.verdicts.set(side, verdict);
			}
		}
	}

	private describeProgress(): string {
		if (this.progress.size === 0) return this.hasOpened ? "Waiting for Studio's playtest" : "Starting Studio";
		const total = (field: "done" | "planned") =>
			[...this.progress.values()].reduce((sum, side) => sum + side[field], 0);
		return `Specs ${total("done")}/${total("planned")}`;
	}

	private explainEnd(ending: Ending | undefined): string {
		if (ending?.thrown !== undefined) return `Studio could not start a playtest: ${printable(ending.thrown)}`;
		if (ending) {
			return "Studio's playtest ended without a whole verdict. It may have been stopped, or have crashed.";
		}
		return this.hasOpened
			? "Studio ended without a whole verdict. It may have been closed, or have crashed."
			: "Studio ended before it opened the place. Start it by hand once, so that it can update, and try again.";
	}

	private explainSilence(): string {
		const limit = `${this.request.patience} s`;
		const cause = !this.hasOpened
			? `Studio did not open the place within ${limit}. It may have been waiting at its sign-in screen, or behind a dialog. Start it by hand once, sign in, and try again.`
			: this.batches === 0
				? `Studio opened the place, but nothing came from a playtest within ${limit}. It may have been waiting behind a dialog.`
				: `Studio's playtest stopped answering for ${limit}. A script may have frozen it, or the debugger may have paused it.`;
		return `${cause}\nIf Studio was only slow, set LADING_STUDIO_WAIT to more seconds.`;
	}

	private giveUp(reason: string): never {
		const logs = this.logFolder === undefined ? "" : `\nStudio's own logs are in ${this.logFolder}.`;
		throw new UserError(reason + logs, EXIT_FAILED);
	}
}

/** A Studio that is ended with its place open may offer to recover that at its next start, in a dialog. */
async function letClose(studio: StudioProcess, seconds: number): Promise<void> {
	const deadline = performance.now() + seconds * 1000;
	while (studio.hasPlaceOpen() && studio.isRunning() && performance.now() < deadline) await sleep(POLL_MILLISECONDS);
}

/** Plays a place that has the link of `request`. Returns the verdict of each side by its name, the server's first. */
export async function playInStudio(
	program: string,
	place: string,
	request: PlaytestRequest,
	handlers: PlaytestHandlers = {},
): Promise<[side: string, verdict: SideVerdict][]> {
	const playtest = new Playtest(request, handlers);
	const studio = new StudioProcess(program, place);
	try {
		await playtest.follow(studio);
		await letClose(studio, Math.min(CLOSE_SECONDS, request.patience));
	} finally {
		studio.end();
	}
	const server = playtest.verdicts.get("server")!;
	if (server.refusal !== undefined) throw new UserError(server.refusal);
	const clients = [...playtest.verdicts].filter(([side]) => side !== "server").sort();
	if (clients.length < request.players && server.results.every(({ status }) => status !== "failed")) {
		throw new UserError("Studio's playtest ended without a verdict from every client.", EXIT_FAILED);
	}
	return [["server", server], ...clients];
}
