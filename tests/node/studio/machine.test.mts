// Finding Studio and its processes on the systems that it runs on.
import assert from "node:assert/strict";
import { utimesSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { findLogFolder, findStudio } from "../../../cli/play/studio/find-studio.js";
import { findEditors, findSides, parseProcesses } from "../../../cli/play/studio/own-processes.js";
import { withPlainFrames } from "../../../cli/play/studio/test-in-studio.js";
import { folderWith } from "../support/files.mjs";

const BUNDLE = "Applications/RobloxStudio.app";

test("on Windows, the newest Studio is taken, and not the Player", () => {
	const inVersion = (version: string, program = "Studio") => `Roblox/Versions/${version}/Roblox${program}Beta.exe`;
	const files = [inVersion("a"), inVersion("c"), inVersion("b"), inVersion("d", "Player")];
	const home = folderWith(Object.fromEntries(files.map((file) => [file, ""])));
	files.forEach((file, order) => utimesSync(path.join(home, file), order + 1, order + 1));
	assert.equal(findStudio({ platform: "win32", env: { LOCALAPPDATA: home }, home }), path.join(home, inVersion("b")));
});

for (const name of ["RobloxStudio", "RobloxStudioBeta"]) {
	test(`on macOS, a bundle with ${name} is found, and can be named`, () => {
		const home = folderWith({ [`${BUNDLE}/Contents/MacOS/${name}`]: "" });
		const program = path.join(home, BUNDLE, "Contents/MacOS", name);
		assert.match(findStudio({ platform: "darwin", env: {}, home }), /MacOS.RobloxStudio/, "installed");
		const env = { LADING_STUDIO: `"${path.join(home, BUNDLE)}"` };
		assert.equal(findStudio({ platform: "darwin", env, home }), program, "named, in quotes");
		assert.equal(findLogFolder({ platform: "darwin", env, home }), path.join(home, "Library/Logs/Roblox"), "logs");
	});
}

test("a Studio that is missing, or wrongly named, is refused", () => {
	const home = folderWith();
	assert.throws(() => findStudio({ platform: "linux", env: {}, home }), /not found.*LADING_STUDIO/);
	assert.throws(() => findStudio({ platform: "win32", env: { LADING_STUDIO: home }, home }), /is not a program/);
});

test("only a launch's own processes are taken for its own", () => {
	const studio = String.raw`"C:\Roblox\RobloxStudioBeta.exe"`;
	const running = parseProcesses(
		[
			`1 30 ${studio} --task RunScript --runScriptFile "C:\\Temp\\Lading-aa\\Lading-aa.luau"`,
			`2 20 ${studio} -task StartServer -editpid 47 -parentPid 47`,
			`  3    00:10 /Applications/RobloxStudio -task StartClient -editpid 47`,
			`4 10 ${studio} -task StartServer -editpid 9 -localProjectFile C:/Temp/Lading-aa/Lading-aa.rbxl`,
			`5 10 ${studio} -task StartServer -editpid 476`,
			`6 2-00:00:10 /Applications/RobloxStudio -task StartServer -editpid 47`,
			`7 10 ${studio} --task RunScript --runScriptFile C:/Temp/Lading-bb/Lading-bb.luau`,
			`8 10 notepad.exe C:/Temp/Lading-aa/output.log`,
			`9 10 ${studio}`,
		].join("\r\n"),
	);
	assert.deepEqual(findEditors(running, "Lading-aa"), [1], "editors");
	assert.deepEqual(findSides(running, { name: "Lading-aa", editors: new Set([47]), age: 30 }), [2, 3, 4], "sides");
});

test("both of Roblox's ways to write a frame become Path:line", () => {
	const trace = "Uncaught error: A.B:3: no\nA.B, line 3 - function buy\nScript 'A.C d', Line 12\nA.D, line 1\n";
	assert.equal(withPlainFrames(trace), "Uncaught error: A.B:3: no\nA.B:3 function buy\nA.C d:12\nA.D:1\n");
});
