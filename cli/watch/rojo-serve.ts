import { decode } from "@msgpack/msgpack";
import spawn from "cross-spawn";
import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import WebSocket from "ws";
import type { WatchCommand } from "../../driver/protocol.js";
import type { Patch, VirtualTree } from "../../headless/sync/rojo-messages.js";
import { UserError } from "../errors.js";
import { findTool, TOOL_FOLDER } from "../tools/find-tool.js";

const HOST = "127.0.0.1";
const RETRY_MILLISECONDS = 25;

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

export interface RojoServer {
	readonly process: ChildProcess;
	/** Hands over the whole tree and then each patch, as the Studio plugin gets them. */
	follow(onCommand: (command: WatchCommand) => void): Promise<void>;
}

/** Starts the real `rojo serve` on a free loopback port. */
export async function startRojoServe(projectFile: string): Promise<RojoServer> {
	const port = await freePort();
	const api = `${HOST}:${port}/api`;
	const args = ["serve", projectFile, "--address", HOST, "--port", String(port)];
	const rojo = spawn(findTool("rojo"), args, { cwd: TOOL_FOLDER, stdio: ["ignore", "ignore", "inherit"] });

	const findRoot = async (): Promise<string> => {
		while (rojo.exitCode === null && rojo.signalCode === null) {
			const info = await request<{ rootInstanceId: string }>(`http://${api}/rojo`).catch(() => undefined);
			if (info) return info.rootInstanceId;
			await sleep(RETRY_MILLISECONDS);
		}
		throw new UserError("`rojo serve` stopped before it was ready.");
	};

	return {
		process: rojo,
		async follow(onCommand) {
			const rootId = await findRoot();
			const { instances, messageCursor } = await request<{ instances: VirtualTree; messageCursor: number }>(
				`http://${api}/read/${rootId}`,
			);
			onCommand({ tree: instances, rootId });
			const socket = new WebSocket(`ws://${api}/socket/${messageCursor}`);
			socket.on("message", (data: Buffer) => {
				for (const patch of (decode(data) as { body: { messages: Patch[] } }).body.messages)
					onCommand({ patch });
			});
			await once(socket, "open");
			// The socket only breaks when Rojo ends, which the caller hears of from the process.
			socket.on("error", () => socket.terminate());
		},
	};
}
