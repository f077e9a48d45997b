import { fork } from "node:child_process";
import { once } from "node:events";
import { createServer, request, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { ownPath } from "../../../../cli/support/own-files.js";
import { folderWith } from "../../support/files.mjs";

const LOOPBACK = "127.0.0.1";

export async function listen(handler: RequestListener) {
	const server = createServer(handler).listen(0, LOOPBACK);
	await once(server, "listening");
	const stop = async () => {
		server.close().closeAllConnections();
	};
	return { port: (server.address() as AddressInfo).port, stop };
}

export interface Verdaccio {
	url: string;
	/** The line of .npmrc that lets one publish. */
	npmrc: string;
	token: string;
	stop(): Promise<void>;
}

/** Verdaccio's `url_prefix` only rewrites the addresses that it hands out, so a proxy takes the prefix off. */
function proxyTo(port: number, prefix: string) {
	return listen((incoming, outgoing) => {
		const { url = "", method, headers } = incoming;
		if (!url.startsWith(prefix)) return void outgoing.writeHead(404).end();
		const forwarded = request(
			{ host: LOOPBACK, port, method, headers, path: url.slice(prefix.length - 1) },
			(answer) => answer.pipe(outgoing.writeHead(answer.statusCode!, answer.headers)),
		);
		incoming.pipe(forwarded.on("error", () => outgoing.destroy()));
	});
}

/** A real Verdaccio on loopback, with no uplinks. One with a prefix needs a token even to read, and is `localhost`. */
export async function startVerdaccio(prefix?: string): Promise<Verdaccio> {
	const config = {
		storage: "./storage",
		auth: { htpasswd: { file: "./htpasswd" } },
		uplinks: {},
		packages: { "**": { access: prefix ? "$authenticated" : "$all", publish: "$authenticated" } },
		web: { enable: false },
		log: { type: "stdout", level: "fatal" },
		url_prefix: prefix,
	};
	const file = path.join(folderWith({ "config.yaml": JSON.stringify(config) }), "config.yaml");
	const child = fork(ownPath("tests/programs/verdaccio.cjs"), [file], {
		execArgv: ["--no-warnings"],
		stdio: ["ignore", "ignore", "inherit", "ipc"],
	});
	const exited = once(child, "exit");
	const [port] = (await Promise.race([once(child, "message"), exited.then(() => [])])) as [number?];
	if (port === undefined) throw new Error("Verdaccio did not start.");

	const direct = `http://${LOOPBACK}:${port}/`;
	const signUp = await fetch(`${direct}-/user/org.couchdb.user:tests`, {
		method: "PUT",
		headers: { "content-type": "application/json" },
		body: JSON.stringify({ name: "tests", password: "for-tests-only" }),
	});
	const { token } = (await signUp.json()) as { token: string };

	const proxy = prefix === undefined ? undefined : await proxyTo(port, prefix);
	const url = proxy ? `http://localhost:${proxy.port}${prefix}` : direct;
	const stop = async () => {
		child.kill();
		await Promise.all([exited, proxy?.stop()]);
	};
	return { url, token, npmrc: `${url.replace("http:", "")}:_authToken="${token}"\n`, stop };
}
