#!/usr/bin/env node
// Stands in for Roblox Studio: takes its arguments, and has play.luau play the script on the headless engine.
//
// It always does what others have seen Studio do at its worst. It exits with 0, floods its standard output, writes the
// output file only at the end and with the script's source first, keeps the server's prints out of that file, cuts the
// lines of its logs, is slow to quit, and leaves its server and clients running. MOCK_STUDIO names further traps:
//
//   sign-in, dialog     waits in silence, before or after it opens the place
//   update              ends at once
//   relaunch            starts itself anew, and ends
//   crash, freeze       ends, or stops, just before the server's last line
//   lost-line           loses one line of the server's, wherever that is printed
//   no-logs             writes no logs
//   no-playtest, no-client, no-end-test     see play.luau
import { spawn, spawnSync } from "node:child_process";
import { appendFileSync, existsSync, mkdirSync, readFileSync, unlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const LOG_LINE_LENGTH = 1000;
/** A process that hangs on purpose ends after this long, in case a failing test never ends it. */
const LINGER_MILLISECONDS = 60_000;

const self = fileURLToPath(import.meta.url);
const root = path.join(self, "../../../..");
const traps = (process.env.MOCK_STUDIO ?? "").split(",");
const text = { type: "string" };
const { task, localPlaceFile, runScriptFile, outputFile, quitAfterExecution } = parseArgs({
	options: {
		task: text,
		localPlaceFile: text,
		runScriptFile: text,
		outputFile: text,
		quitAfterExecution: { type: "boolean" },
	},
}).values;
const lock = `${localPlaceFile}.lock`;

const linger = () => setTimeout(() => {}, LINGER_MILLISECONDS);

/** Lists a process in the file MOCK_STUDIO_PIDS, so that a test can check that the process was ended. */
function notePid(pid) {
	if (process.env.MOCK_STUDIO_PIDS) appendFileSync(process.env.MOCK_STUDIO_PIDS, `${pid}\n`);
}

function startApart(args, env = process.env) {
	const child = spawn(process.execPath, args, { detached: true, stdio: "ignore", env });
	child.unref();
	notePid(child.pid);
}

function writeLog(side, lines) {
	if (traps.includes("no-logs") || !process.env.LOCALAPPDATA) return;
	const folder = path.join(process.env.LOCALAPPDATA, "Roblox", "logs");
	const columns = `${new Date().toISOString()},1.5,2a58,6,Info [FLog::CreatorOutput] `;
	const log = lines.map((line) => `${(columns + line).slice(0, LOG_LINE_LENGTH)}\r\n`).join("");
	mkdirSync(folder, { recursive: true });
	appendFileSync(path.join(folder, `Studio_${process.pid}_${side}.log`), log);
}

/** What each side printed, and whether the script came to its end. */
function play() {
	const host = path.join(root, "dist/lune/headless/host.luau");
	const args = ["run", host, path.join(self, "../play"), localPlaceFile, runScriptFile, traps.join()];
	const options = { cwd: root, encoding: "utf8", maxBuffer: Infinity };
	const { status, stdout, stderr } = spawnSync(process.env.MOCK_STUDIO_LUNE ?? "lune", args, options);
	if (status !== 0) throw new Error(stderr);
	return JSON.parse(stdout);
}

function runScript() {
	writeFileSync(lock, "");
	process.stdout.write("[FLog::StudioApp] Loading\r\n".repeat(10_000));
	if (traps.includes("dialog")) return linger();

	const { editor, server, players, hasFinished } = play();
	const wait = `setTimeout(() => {}, ${LINGER_MILLISECONDS})`;
	for (let side = 0; players > 0 && side <= players; side++) {
		startApart([
			"-e",
			wait,
			"--",
			"-task",
			side === 0 ? "StartServer" : "StartClient",
			"-editpid",
			`${process.pid}`,
		]);
	}
	const isCutShort = traps.includes("crash") || traps.includes("freeze");
	const lost = isCutShort ? server.at(-1) : traps.includes("lost-line") ? server.at(-2) : undefined;
	const kept = (lines) => lines.filter((line) => line !== lost);
	writeLog("server", kept(server));
	if (traps.includes("crash")) return;
	if (isCutShort || !hasFinished || !quitAfterExecution) return linger();

	writeFileSync(outputFile, [`> ${readFileSync(runScriptFile, "utf8")}`, ...kept(editor), ""].join("\r\n"));
	unlinkSync(lock);
	linger();
}

notePid(process.pid);
const isWellCalled =
	task === "RunScript" && [localPlaceFile, runScriptFile].every(path.isAbsolute) && outputFile.endsWith(".log");
if (traps.includes("relaunch")) startApart([self, ...process.argv.slice(2)], { ...process.env, MOCK_STUDIO: "" });
else if (traps.includes("sign-in")) linger();
else if (isWellCalled && !existsSync(lock) && !traps.includes("update")) runScript();
