import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { lading } from "../support/cli.mjs";
import { folderWith, luauPackage } from "../support/files.mjs";

const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");

test("CRLF, .lua, and spaces and accents in paths all work", async () => {
	const server = "local M = {}\r\n-- café\r\nfunction M:Init()\r\n\tprint([[a\r\nb]])\r\nend\r\nreturn M\r\n";
	const files = Object.entries(luauPackage("Café Noir", { server })).map(([name, text]) => [
		`mon été/${name.replace(/u$/, "")}`,
		text,
	]);
	const cwd = path.join(folderWith(Object.fromEntries(files)), "mon été");
	const checked = await lading(["check"], { cwd });
	assert.ok(
		checked.stdout.includes(`${path.join("Packages", "Café Noir", "Server", "Initializer.lua")}:3: warning`),
		checked.all,
	);
	const { status, stdout } = await lading(["run"], { cwd });
	assert.equal(status, 0);
	assert.ok(stdout.startsWith("[server] a\n[server] b\n"), stdout);
});

test("each command names a script with a byte-order mark", async () => {
	const cwd = folderWith({
		...luauPackage("Shop", { server: "\uFEFFreturn {}" }),
		"Packages/Shop/A.spec.luau": "return function() end",
	});
	for (const line of ["check", "run", "test", "build -o game.rbxl"]) {
		const { status, all } = await lading(line.split(" "), { cwd });
		assert.equal(status, 1, line);
		assert.match(all, /Server.Initializer\.luau:1: error\n.*byte-order mark/);
	}
});

test("specs that pass do not hide a script that does not compile", async () => {
	const spec = 'return function() it("adds", function() expect(1 + 1).to.equal(2) end) end';
	const game = { ...luauPackage("Shop"), "Packages/Shop/A.spec.luau": spec };
	for (const file of ["Unused.luau", "Server/Door.server.luau"]) {
		const broken = await lading(["test"], { cwd: folderWith({ ...game, [`Packages/Shop/${file}`]: "return {" }) });
		assert.equal(broken.status, 1, broken.all);
		assert.match(broken.stdout, /0 failed\n1 script did not compile/);
	}
	const notes = {
		"Packages/Shop/Server/Notes.server.luau": "return {",
		"Packages/Shop/Server/Notes.meta.json": '{ "properties": { "Disabled": true } }',
	};
	assert.equal((await lading(["test"], { cwd: folderWith({ ...game, ...notes }) })).status, 0);

	const cwd = folderWith({ ...game, "Packages/Shop/B.spec.luau": "return {" });
	assert.equal((await lading(["test"], { cwd })).status, 1);
	assert.equal((await lading(["test", "Packages/Shop/A.spec.luau"], { cwd })).status, 0);
});

const PROJECT = `{ "name": "game", "tree": { "$className": "DataModel" } }`;
const UNREADABLE = [
	["Packages/Shop/Api.luau", utf16("return {}"), "is saved as UTF-16", 1],
	["Packages/Shop/Api.lua", Buffer.from("return 'café'", "latin1"), "is not UTF-8", 1],
	["Settings.luau", utf16("return {}").swap16(), "is saved as UTF-16", 1],
	["Settings.json", "\uFEFF{}", "starts with a byte-order mark", 2],
	["default.project.json", `\uFEFF${PROJECT}`, "starts with a byte-order mark", 2],
	["default.project.json", utf16(PROJECT), "is saved as UTF-16", 2],
] as const;

for (const [file, contents, cause, exitCode] of UNREADABLE) {
	test(`the message says that ${file} ${cause}`, async () => {
		const game = folderWith({ ...luauPackage("Shop"), [file]: contents });
		const { status, stderr } = await lading(["check", game]);
		assert.ok(stderr.startsWith(`${path.join(game, file)} ${cause}`), stderr);
		assert.equal(status, exitCode);
	});
}
