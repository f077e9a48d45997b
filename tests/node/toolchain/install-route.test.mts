// `npm run test:lts` runs this on npm 12, which refuses an install from git and runs no script of a dependency.
import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { ownPath, VERSION } from "../../../cli/support/own-files.js";
import { packCheckout, QUIETLY, runProgram } from "../support/programs.mjs";
import { folderWith, readIn } from "../support/files.mjs";

const npmVersion = runProgram(ownPath(), "npm", "--version");
const skip = Number.parseInt(npmVersion) < 12 && "develop/installed.test.mts covers this npm";

test("on npm 12, the install that docs/tools.md leads with gives a working command", { skip }, () => {
	const [tarball, prefix] = [packCheckout(), folderWith()];
	const [, shown] = /^npm install --global (\S+)/m.exec(readIn(ownPath("docs"), "tools.md"))!;
	runProgram(path.dirname(tarball), "npm", "install", "--global", "--prefix", prefix, ...QUIETLY, shown);

	const lading = path.join(prefix, process.platform === "win32" ? "" : "bin", "lading");
	assert.equal(runProgram(prefix, lading, "--version").trim(), VERSION);
	runProgram(prefix, lading, "init", "game");
	assert.match(runProgram(prefix, lading, "run", "game"), /Hello, Player1!/);
});
