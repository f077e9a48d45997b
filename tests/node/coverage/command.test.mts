import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { findCoverageFolder, isPathToTest } from "../../../cli/play/coverage/coverage-folder.js";
import type { CoverageSummary } from "../../../cli/play/coverage/report-coverage.js";
import { findGame } from "../../../cli/project/find-game.js";
import { lading } from "../support/cli.mjs";
import { folderWith, luauPackage } from "../support/files.mjs";
import { readLcov } from "../support/lcov.mjs";

const RULES = `local Rules = {}
type Price = number
function Rules.onServer()
	return 1
end
function Rules.onClient()
	return 2
end
function Rules.unused()
	return 3
end
function Rules.fail(value)
	local field = value.field
	return field
end
return Rules`;

const CLIENT = `return { Init = function()
	local button = Instance.new("TextButton")
	button.Size = UDim2.fromOffset(100, 100)
	button.Text = "Buy"
	button.Activated:Connect(function()
		button.Name = "Clicked"
	end)
	local screen = Instance.new("ScreenGui")
	button.Parent = screen
	screen.Parent = game.Players.LocalPlayer.PlayerGui
end }`;

const spec = (body: string) => `return function(play) it("works", function()\n${body}\nend) end`;
const rules = "require(script.Parent.Parent.Shared.Rules)";
const TWIN = "local twin = {}\nreturn twin";

const cwd = folderWith({
	...luauPackage("Shop", { server: "return {}", client: CLIENT }),
	...luauPackage("Installed", { at: "lading_packages/Installed", server: "return {}" }),
	"Packages/Shop/Shared/Rules.luau": RULES.replaceAll("\n", "\r\n"),
	"Packages/Shop/Shared/Loaded.luau": TWIN,
	"Packages/Shop/Shared/NeverLoaded.luau": TWIN,
	"Packages/Shop/Shared/Broken.luau": "local a = 1\nbreak",
	"Packages/Shop/Helpers.spec/Helper.luau": "return {}",
	"Packages/Shop/Server/Calls.spec.luau": spec(`${rules}.onServer() require(script.Parent.Parent.Shared.Loaded)`),
	"Packages/Shop/Server/Fails.spec.luau": spec(`${rules}.fail()`),
	"Packages/Shop/Client/Calls.spec.luau": spec(`${rules}.onClient()`),
	"Packages/Shop/Shop.play.spec.luau": spec("play():Explore({ Players = 2, Steps = 20, Faults = false })"),
});

test("coverage counts each side, play specs and exploring, and only the game's own code", async () => {
	const { stdout, all } = await lading(["test", "--coverage", "reports/lines", "--json"], { cwd });
	const { coverage, locations } = JSON.parse(stdout) as { coverage: CoverageSummary; locations: object };
	const files = readLcov(path.join(cwd, "reports/lines/lcov.info"), path.join(cwd, "Packages/Shop"));
	assert.deepEqual(
		Object.keys(files).sort(),
		[
			"Client/Initializer",
			"Metadata",
			"Server/Initializer",
			"Shared/Loaded",
			"Shared/NeverLoaded",
			"Shared/Rules",
		].map((name) => `${name}.luau`),
		all,
	);
	const hits = files["Shared/Rules.luau"];
	assert.deepEqual(Object.keys(hits).map(Number), [1, 3, 4, 6, 7, 9, 10, 12, 13, 14, 16], "only statements count");
	assert.equal(hits[4], 1, "a line that the server ran");
	assert.equal(hits[7], 1, "a line that the client ran");
	assert.equal(hits[1], 2, "a line that both ran");
	assert.equal(hits[10], 0, "a line that nothing ran");
	assert.deepEqual([hits[13], hits[14]], [1, 0], "a line that threw, and the line after it");
	assert.ok(files["Client/Initializer.luau"][6] > 0, "a line that only exploring reached");
	assert.deepEqual(files["Shared/Loaded.luau"], { 1: 1, 2: 1 });
	assert.deepEqual(files["Shared/NeverLoaded.luau"], { 1: 0, 2: 0 }, "the same text in a file that nothing loaded");
	assert.ok(
		Object.values(locations).includes(path.join("Packages/Shop/Shared/Rules.luau:13")),
		"an error keeps its line",
	);
	assert.deepEqual(coverage.packages, [{ name: "Shop", files: 6, lines: 26, covered: 22 }]);
	assert.match(coverage.uncounted[0].file, /Broken\.luau$/);
	assert.match(coverage.uncounted[0].reason, /does not compile \(line 2: /);
});

test("a spec after --coverage is run and not written into, and the table is printed", async () => {
	const chosen = "Packages/Shop/Client/Calls.spec.luau";
	const { stdout } = await lading(["test", "--coverage", chosen], { cwd });
	assert.match(stdout, /^1 passed, 0 failed$/m);
	assert.match(stdout, /^Package +Files +Lines run +Coverage\nShop +6 +8\/26 +30\.7%\nAll +6 +8\/26 +30\.7%$/m);
	assert.match(stdout, /^Lines that never ran:\n.*Initializer\.luau:1-10\n.*Rules\.luau:4, 10, 13-14$/m);
	assert.ok(existsSync(path.join(cwd, "coverage/lcov.info")));
});

test("a game, a package or a spec is never taken for the folder to write to", () => {
	const reports = folderWith({ "lcov.info": "", "html/Rules.luau.gcov.html": "" });
	for (const word of [cwd, path.join(cwd, "Packages/Shop"), "Missing.spec.ts", "game.rbxl", "dev.project.json"]) {
		assert.equal(isPathToTest(word), true, word);
	}
	for (const word of [reports, path.join(cwd, "new")]) assert.equal(isPathToTest(word), false, word);
});

test("a place has no lines to count, and a file is no folder", () => {
	assert.throws(() => findCoverageFolder(true, { kind: "place", file: "game.rbxl" }), /needs source files/);
	const notes = path.join(folderWith({ "notes.txt": "" }), "notes.txt");
	assert.throws(() => findCoverageFolder(notes, findGame(cwd)), /takes a folder/);
});
