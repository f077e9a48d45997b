import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { removeTree } from "../cli/support/file-tree.js";
import { ownPath } from "../cli/support/own-files.js";

export interface Step {
	readonly name: string;
	/** Files and folders, from the project's root. The step runs again when their contents change. */
	readonly inputs: readonly string[];
	readonly output: string;
	readonly run: () => void | Promise<void>;
}

const INPUTS_OF_ALL = ["package-lock.json", "tsconfig.roblox.json", "scripts/targets.mts"];

function hashOf(inputs: readonly string[]): string {
	const hash = createHash("sha256");
	const add = (file: string): void => {
		if (!statSync(ownPath(file)).isDirectory()) hash.update(file).update(readFileSync(ownPath(file)));
		else for (const name of readdirSync(ownPath(file)).sort()) add(path.join(file, name));
	};
	[...inputs, ...INPUTS_OF_ALL].filter((file) => existsSync(ownPath(file))).forEach(add);
	return hash.digest("hex");
}

export async function runIfStale({ name, inputs, output, run }: Step): Promise<void> {
	const stamp = ownPath(".cache", "stamps", name);
	const hash = hashOf(inputs);
	if (existsSync(ownPath(output)) && existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
	console.error(`Building the ${name}...`);
	removeTree(stamp);
	await run();
	mkdirSync(path.dirname(stamp), { recursive: true });
	writeFileSync(stamp, hash);
}

/** Runs Node in the project's root, and ends this script if it fails. */
export async function node(...args: string[]): Promise<void> {
	const [status] = (await once(spawn(process.execPath, args, { cwd: ownPath(), stdio: "inherit" }), "exit")) as [
		number | null,
	];
	if (status !== 0) process.exit(status ?? 1);
}
