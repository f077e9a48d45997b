import spawn from "cross-spawn";
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import path from "node:path";
import { ownPath } from "../../../cli/support/own-files.js";
import { folderWith } from "../support/files.mjs";

export const QUIETLY = ["--prefer-offline", "--no-audit", "--no-fund"];

/** Runs a program that must succeed, and returns its output. */
export function succeed(cwd: string, program: string, ...args: string[]) {
	const { status, stdout, stderr, error } = spawn.sync(program, args, { cwd, encoding: "utf8" });
	assert.equal(status, 0, `${program} ${args.join(" ")}\n${error ?? stdout + stderr}`);
	return stdout;
}

/** The path of this checkout's npm tarball. */
export function packCheckout() {
	const folder = folderWith();
	succeed(ownPath(), "npm", "pack", "--ignore-scripts", "--pack-destination", folder);
	return path.join(folder, readdirSync(folder)[0]);
}
