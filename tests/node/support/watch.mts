import { spawn } from "node:child_process";
import { once } from "node:events";
import { LADING } from "./cli.mjs";

const GIVE_UP_MILLISECONDS = 120_000;

/** Starts `lading run --watch`. */
export function startWatch(folder: string, ...flags: string[]) {
	return startWatching("run", folder, ...flags);
}

export function startWatching(command: "run" | "test", folder: string, ...flags: string[]) {
	const child = spawn(process.execPath, [LADING, command, folder, "--watch", ...flags], {
		stdio: ["ignore", "pipe", "pipe"],
	});
	const closed = once(child, "close");
	let output = "";
	let check = () => {};
	for (const stream of [child.stdout, child.stderr]) {
		stream.setEncoding("utf8").on("data", (chunk) => {
			output += chunk;
			check();
		});
	}

	return {
		/** Waits until all of these have been printed, and takes what has been printed so far. */
		until: (...texts: string[]) =>
			new Promise<string>((resolve, reject) => {
				const timer = setTimeout(
					() => reject(new Error(`Never saw ${texts.join(", ")} in:\n${output}`)),
					GIVE_UP_MILLISECONDS,
				);
				void closed
					.then(() => reject(new Error(`It ended without ${texts.join(", ")}:\n${output}`)))
					.finally(() => clearTimeout(timer));
				check = () => {
					if (!texts.every((text) => output.includes(text))) return;
					clearTimeout(timer);
					check = () => {};
					resolve(output);
					output = "";
				};
				check();
			}),
		/** The output closes only once every process that shares it has ended. */
		async interrupt() {
			child.kill("SIGINT");
			const [status] = await closed;
			return { status, output };
		},
	};
}
