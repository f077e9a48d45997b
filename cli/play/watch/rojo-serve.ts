import { decode } from "@msgpack/msgpack";
import spawn from "cross-spawn";
import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import WebSocket from "ws";
import type { WatchCommand } from "../../../headless-jobs/protocol.js";
import type { Patch, VirtualTree } from "../../../headless/sync/rojo-messages.js";
import { findTool, TOOL_FOLDER } from "../../project/tools/find-tool.js";
import { EXIT_FAILED, UserError } from "../../support/errors.js";
import { endProcess } from "./end-process.js";

const HOST = "127.0.0.1";
const RESTART_MILLISECONDS = 200;
const MAX_FAILED_STARTS = 3;

async function freePort(): Promise<number> {
	const server = createServer().listen(0, HOST);
	await once(server, "listening");
	const { port } = server.address() as AddressInfo;
	await once(server.close(), "close");
	return port;
}

async function request<T>(url: string): Promise<T> {
	return decode(await (await fetch(url)).arrayBuffer()) as T;
}

/** Waits until Rojo says that it holds its port. Until then, another program may have taken the port. */
function awaitListening(rojo: ChildProcess): Promise<boolean> {
	return new Promise((resolve) => {
		let said = "";
		rojo.stdout!.setEncoding("utf8").on("data", (text: string) => {
			said += text;
			if (said.includes("Rojo server listening")) resolve(true);
		});
		rojo.once("close", () => resolve(false));
	});
}

/** The whole tree. Nothing if Rojo crashes before it has answered. */
async function readTree(api: string): Promise<{ tree: VirtualTree; rootId: string; cursor: number } | undefined> {
	try {
		const { rootInstanceId: rootId } = await request<{ rootInstanceId: string }>(`http://${api}/rojo`);
		const read = await request<{ instances: VirtualTree; messageCursor: number }>(`http://${api}/read/${rootId}`);
		return { tree: read.instances, rootId, cursor: read.messageCursor };
	} catch {
		return undefined;
	}
}

/** Runs one `rojo serve` until it ends or `stop` is signalled. Returns whether it got as far as serving. */
async function serveOnce(
	projectFile: string,
	resumes: boolean,
	onCommand: (command: WatchCommand) => void,
	stop: AbortSignal,
): Promise<boolean> {
	const port = await freePort();
	if (stop.aborted) return true;
	const api = `${HOST}:${port}/api`;
	const rojo = spawn(findTool("rojo"), ["serve", projectFile, "--address", HOST, "--port", String(port)], {
		cwd: TOOL_FOLDER,
		stdio: ["ignore", "pipe", "pipe"],
	});
	const closed = once(rojo, "close");
	const end = (): void => void endProcess(rojo);
	stop.addEventListener("abort", end);
	process.once("exit", end);

	// A crash report is of no use to someone whose watch carries on.
	let crashed = false;
	rojo.stderr!.setEncoding("utf8").on("data", (text: string) => {
		crashed ||= text.includes("Rojo crashed");
		if (!crashed) process.stderr.write(text);
	});

	const served = (await awaitListening(rojo)) ? await readTree(api) : undefined;
	if (served) {
		onCommand({ tree: served.tree, rootId: served.rootId, resumes });
		new WebSocket(`ws://${api}/socket/${served.cursor}`).on("error", end).on("message", (data: Buffer) => {
			for (const patch of (decode(data) as { body: { messages: Patch[] } }).body.messages) onCommand({ patch });
		});
	} else {
		end();
	}
	await closed;
	stop.removeEventListener("abort", end);
	process.off("exit", end);
	return served !== undefined;
}

/**
 * Runs the real `rojo serve` on a free loopback port, and hands over the tree and each patch as the Studio plugin gets
 * them, until `stop` is signalled. Rojo 7.7.1 can crash when a folder is deleted, so it is started again if it ends.
 */
export async function followRojo(
	projectFile: string,
	onCommand: (command: WatchCommand) => void,
	stop: AbortSignal,
): Promise<void> {
	let hasServed = false;
	let failedStarts = 0;
	while (!stop.aborted) {
		const served = await serveOnce(projectFile, hasServed, onCommand, stop);
		hasServed ||= served;
		failedStarts = served ? 0 : failedStarts + 1;
		// Also gives a Ctrl+C that reached Rojo first the time to reach us.
		await sleep(RESTART_MILLISECONDS);
		if (stop.aborted) return;
		if (failedStarts === MAX_FAILED_STARTS) {
			throw new UserError("`rojo serve` does not start, so changes cannot be followed.", EXIT_FAILED);
		}
		console.error("`rojo serve` stopped. Starting it again.");
	}
}
