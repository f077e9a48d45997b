// Faults of particular releases of Node, and of Windows. `npm run test:lts` runs this on the newest long-term Node.
import assert from "node:assert/strict";
import processes from "node:child_process";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { Readable } from "node:stream";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { runJob } from "../../../cli/project/run-job.js";
import { findTool } from "../../../cli/project/tools/find-tool.js";
import { respellRojoPaths } from "../../../cli/project/tools/rojo-paths.js";
import { copyTree, removeTree } from "../../../cli/support/file-tree.js";
import { ownPath } from "../../../cli/support/own-files.js";
import { readLines } from "../../../cli/support/read-lines.js";
import { LADING, lading, runNode } from "../support/cli.mjs";
import { folderWith, luauPackage } from "../support/files.mjs";

const preload = (code: string) => ["--import", pathToFileURL(path.join(folderWith({ "a.mjs": code }), "a.mjs")).href];

test("a game may print U+2028 and U+2029", async () => {
	const server = String.raw`return { Init = function() print("a\u{2028}b\u{2029}c") end }`;
	const { status, stdout, all } = await lading(["run", folderWith(luauPackage("A", { server })), "--json"]);
	assert.equal(status, 0, all);
	assert.equal(JSON.parse(stdout).output[0].text, "a\u2028b\u2029c");
});

test("lines are whole wherever their bytes are cut", async () => {
	const lines = ["é\u2028😀", "", "last"];
	const bytes = Buffer.from(lines.join("\n"));
	for (let cut = 1; cut < bytes.length; cut++) {
		const read: string[] = [];
		const stream = Readable.from([bytes.subarray(0, cut), bytes.subarray(cut)], { objectMode: false });
		for await (const line of readLines(stream)) read.push(line);
		assert.deepEqual(read, lines);
	}
});

test("a command cleans up where rmSync does nothing and cpSync crashes", async () => {
	const faults = preload(`
		import fs from "node:fs";
		import { syncBuiltinESMExports } from "node:module";
		Object.assign(fs, { rmSync() {}, cpSync: () => process.exit(9) });
		syncBuiltinESMExports();`);
	const temporary = path.join(folderWith({ "José/kept": "" }), "José");
	const env = { TMPDIR: temporary, TEMP: temporary };
	const { status, all } = await runNode([...faults, LADING, "init", path.join(temporary, "game")], { env });
	assert.equal(status, 0, all);
	assert.deepEqual(readdirSync(temporary).sort(), ["game", "kept"]);
});

test("a tree is copied through its links, and removed without what they lead to", () => {
	const [from, linked, to] = [folderWith({ "é/a": "a", "é/left.out": "" }), folderWith({ b: "b" }), folderWith()];
	symlinkSync(linked, path.join(from, "link"), "junction");
	copyTree(from, to, (file) => !file.endsWith(".out"));
	assert.deepEqual(readdirSync(path.join(to, "é")), ["a"]);
	assert.equal(readFileSync(path.join(to, "link/b"), "utf8"), "b");
	removeTree(from);
	removeTree(from);
	assert.ok(!existsSync(from) && existsSync(path.join(linked, "b")));
});

test("a watch's Lune is hidden on Windows and never detached, which would open a console behind a shim", async (t) => {
	findTool("lune");
	const { platform } = process;
	t.after(() => Object.defineProperty(process, "platform", { value: platform }));
	Object.defineProperty(process, "platform", { value: "win32" });
	const spawn = t.mock.method(processes, "spawn", () => assert.fail("not started"));
	await assert.rejects(runJob("watch", {} as never, { onInput() {} }), /not started/);
	const { detached, windowsHide } = spawn.mock.calls[0].arguments[2]!;
	assert.deepEqual({ detached, windowsHide }, { detached: false, windowsHide: true });
});

test("each library that the command requires loads where Node cannot require an ES module", async () => {
	const required = readFileSync(ownPath("dist/cli/main.cjs"), "utf8").match(/\brequire\("(?!node:)[^"]+"\)/g)!;
	const asBefore = "require_module" in process.features ? ["--no-experimental-require-module"] : [];
	const { status, all } = await runNode([...asBefore, "--eval", required.join(";")], { cwd: ownPath() });
	assert.equal(status, 0, all);
});

test("a path of Rojo's is given back the subst or mapped drive that the game was opened on", () => {
	const respell = (folder: string, real: string, file: string) => respellRojoPaths(folder, real, path.win32)(file);
	const { raw } = String;
	assert.equal(respell(raw`X:\game`, raw`C:\work\game`, raw`\\?\C:\work\game\a.luau`), raw`X:\game\a.luau`);
	assert.equal(respell(raw`X:\game`, raw`C:\work\game`, "//?/C:/work/lib/a.luau"), raw`X:\lib\a.luau`);
	assert.equal(respell("X:\\", raw`C:\work\game`, raw`\\?\C:\work\game\a.luau`), raw`X:\a.luau`);
	assert.equal(respell(raw`Z:\game`, raw`\\nas\team\game`, raw`\\?\UNC\nas\team\game\a.luau`), raw`Z:\game\a.luau`);
	assert.equal(respell(raw`X:\game`, raw`C:\work\game`, raw`\\?\C:\tools\a.luau`), raw`C:\tools\a.luau`);
	assert.equal(respell(raw`C:\game`, raw`C:\game`, raw`\\?\D:\a.luau`), raw`D:\a.luau`);
});

test("a spec's file is a part of its game where Rojo resolves a path further than Node does", async () => {
	// As Node's own realpathSync leaves a subst drive, this one leaves a link.
	const keepsLinks = preload(`
		import fs from "node:fs";
		import { syncBuiltinESMExports } from "node:module";
		import path from "node:path";
		fs.realpathSync = Object.assign((file) => path.resolve(file), { native: fs.realpathSync.native });
		syncBuiltinESMExports();`);
	const spec = `return function() it("runs", function() end) end`;
	const drive = path.join(folderWith(), "X");
	symlinkSync(folderWith({ ...luauPackage("A"), "Packages/A/A.spec.luau": spec }), drive, "junction");
	const { stdout, all } = await runNode([...keepsLinks, LADING, "test", path.join(drive, "Packages/A/A.spec.luau")]);
	assert.match(stdout, /^1 passed, 0 failed$/m, all);
});
