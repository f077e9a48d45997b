import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { fingerprintGame } from "../../cli/play/watch/on-each-change.js";
import { findGame } from "../../cli/project/find-game.js";
import { lading } from "./support/cli.mjs";
import { folderWith, luauPackage, readIn, writeFiles, type Files } from "./support/files.mjs";
import { init, spec } from "./support/luau.mjs";
import { startWatching } from "./support/watch.mjs";

test("lading test runs each spec on its side, and fails when one fails or there is none", async () => {
	const onServer = (expected: boolean) =>
		`return function() it("knows its side", function() expect(game:GetService("RunService"):IsServer()).to.equal(${expected}) end) end`;
	const files = luauPackage("A", { server: init(`error("must not boot")`), client: "return {}" });
	const specs = {
		"Packages/A/Server/S.spec.luau": onServer(true),
		"Packages/A/Shared.spec.luau": onServer(true),
		"Packages/A/Client/C.spec.luau": onServer(false),
	};
	const broken = { "Packages/A/Wrong.spec.luau": onServer(false), "Packages/A/Syntax.spec.luau": "return {" };
	const [passing, failing, none] = await Promise.all(
		[{ ...files, ...specs }, { ...files, ...specs, ...broken }, files].map((game) =>
			lading(["test", folderWith(game)]),
		),
	);
	assert.deepEqual([passing.status, failing.status, none.status], [0, 1, 1]);
	assert.match(passing.stdout, /pass \[Player1\] A\.Client\.C\.spec > knows its side\n\n3 passed, 0 failed\n$/);
	assert.match(failing.stdout, /Wrong\.spec\.luau:1: Expected value[\s\S]*3 passed, 2 failed/);
	assert.match(none.stdout, /No specs were found/);
});

test("what a run writes beside a plain folder is no change to the game, and new Settings are", () => {
	const folder = folderWith(luauPackage("A"));
	const look = (files: Files) => fingerprintGame(findGame(writeFiles(folder, files)));
	const before = look({});
	assert.equal(look({ "log.txt": "", "Packages/results.xml": "" }), before);
	assert.notEqual(look({ "Settings.luau": "return {}" }), before);
});

test("--watch runs the specs again after an edit, outlives a broken project, and tells of a focused spec", async () => {
	const game = (body: string): Files => ({ ...luauPackage("A"), "Packages/A/A.spec.luau": spec(body) });
	const folder = folderWith(game(`it("one", error)`));
	const files = ["--junit", path.join(folder, "results.xml"), "--trace", path.join(folder, "t.html")];
	const watch = startWatching("test", folder, ...files);
	try {
		await watch.until("0 passed, 1 failed", "Watching");
		assert.match(readIn(folder, "t.html"), /1 failed/);
		writeFiles(folder, { "Packages/A/Data.json": "{" });
		await watch.until("Data.json", "Watching");
		assert.match(readIn(folder, "t.html"), /The run has not finished/, "the last run's page is gone");
		writeFiles(folder, {
			...game(`it("one", error) itFOCUS("two", function() end)`),
			"Packages/A/Data.json": "{}",
		});
		await watch.until("A spec is focused", "1 passed, 0 failed, 1 skipped", "Watching");
		assert.match(readIn(folder, "t.html"), /Nothing failed/);
	} finally {
		assert.equal((await watch.interrupt()).status, 0);
	}
});

test("--junit has a failure whenever the command fails, also outside any spec", async () => {
	const passing = { ...luauPackage("A"), "Packages/A/A.spec.luau": spec(`it("adds", function() end)`) };
	const cases: [Files, string[], RegExp][] = [
		[
			{ "Packages/A/B.luau": "\nreturn {" },
			[],
			/file="Packages\/A\/B\.luau" line="2"><failure message="\S+B\.luau:2: Exp/,
		],
		[{}, ["--grep", "nothing"], /<failure message="No spec ran/],
		[{ "Packages/A/B.json": "{" }, [], /<failure message="Rojo could not read[^]*B\.json/],
	];
	for (const [files, flags, failure] of cases) {
		const game = folderWith({ ...passing, ...files, "out.xml": "an earlier pass" });
		const { status } = await lading(["test", "--junit", "out.xml", ...flags], { cwd: game });
		const xml = readFileSync(path.join(game, "out.xml"), "utf8");
		assert.notEqual(status, 0);
		assert.match(xml, /<testsuites tests="\d" failures="1"/);
		assert.match(xml, failure);
	}
});

test("--junit gives each spec's real time, and their sums", async () => {
	const specs = `it("works", function() for _ = 1, 3e7 do end end) it("waits", function() task.wait(100) end) itSKIP("rests", error)`;
	const cwd = folderWith({ ...luauPackage("A"), "Packages/A/A.spec.luau": spec(specs) });
	await lading(["test", "--junit", "out.xml"], { cwd });
	const times = [...readFileSync(path.join(cwd, "out.xml"), "utf8").matchAll(/ time="(\d+\.\d{3})"/g)];
	const [all, suite, works, waits, rests] = times.map(([, time]) => Number(time));
	assert.ok(works > 0, "work takes time, though no game time passes");
	assert.ok(waits < 100, "a wait is not counted in game time");
	assert.equal(rests, 0, "a skipped spec takes none");
	assert.ok(Math.abs(suite - works - waits) < 0.002, "a suite has the sum of its specs");
	assert.equal(all, suite, "the file has the sum of its suites");
});
