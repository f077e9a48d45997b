import spawn from "cross-spawn";
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import path from "node:path";
import { ownPath } from "../../../cli/support/own-files.js";
import { folderWith } from "./files.mjs";

export const QUIETLY = ["--prefer-offline", "--no-audit", "--no-fund"];

/** For the environment of whatever may reach npm's registry. See scripts/test.mts. */
export const ONLINE = { NODE_EXTRA_CA_CERTS: process.env.REGISTRY_CA_CERTS || undefined };

/** Runs a program that must succeed, and returns its output. */
export function runProgram(cwd: string, program: string, ...args: string[]) {
	const env = { ...process.env, ...ONLINE };
	const { status, stdout, stderr, error } = spawn.sync(program, args, { cwd, env, encoding: "utf8" });
	assert.equal(status, 0, `${program} ${args.join(" ")}\n${error ?? stdout + stderr}`);
	return stdout;
}

/** The path of this checkout's npm tarball. */
export function packCheckout() {
	const folder = folderWith();
	runProgram(ownPath(), "npm", "pack", "--ignore-scripts", "--pack-destination", folder);
	return path.join(folder, readdirSync(folder)[0]);
}
