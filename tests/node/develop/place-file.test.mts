import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { fingerprintGame } from "../../../cli/play/watch/on-each-change.js";
import { findGame } from "../../../cli/project/find-game.js";
import { writeProject } from "../../../cli/project/project-file.js";
import { rojoBuild } from "../../../cli/project/tools/rojo.js";
import { lading, succeed } from "../support/cli.mjs";
import { folderWith, luauPackage, readIn, writeFiles } from "../support/files.mjs";

const json = (value: object) => JSON.stringify(value);
const node = ($className: string, $properties = {}, rest = {}) => ({ $className, $properties, ...rest });
const FOLDER = node("Folder");
const QUARTER_TURN = [0, 0, 1, 0, 1, 0, -1, 0, 0];
const pointingAt = (id: string, property = "Value") => ({ $attributes: { [`Rojo_Target_${property}`]: id } });

const statue = (Transparency: number, rest = {}) =>
	node("Model", {}, { Head: node("Part", { Transparency }, { $id: "head" }), ...rest });

/** What the team saved from Studio. */
const MAP = {
	$className: "DataModel",
	Workspace: {
		$properties: { Gravity: 100, SignalBehavior: "Immediate" },
		Floor: node("Part", { Anchored: true, Size: [200, 1, 200] }),
		Door: node(
			"Part",
			{ CFrame: [50, 0, 0, ...QUARTER_TURN], Transparency: 0.5, Reflectance: 0.5, Tags: ["Door"] },
			{ $attributes: { Old: true }, Knob: node("Part", {}, { $id: "knob" }) },
		),
		Statue: statue(0.5, { Moss: FOLDER }),
		ToHead: node("ObjectValue", {}, pointingAt("head")),
		ToKnob: node("ObjectValue", {}, pointingAt("knob")),
	},
	ReplicatedStorage: {
		Assets: FOLDER,
		Shared: node("Folder", {}, { Stale: FOLDER, Config: node("ModuleScript", { Source: "return 'old'" }) }),
		Open: node("Folder", {}, { Kept: FOLDER, ByMeta: node("Folder", {}, { Kept: FOLDER }) }),
		Closed: node("Folder", {}, { Stale: FOLDER }),
		Nested: node("Folder", {}, { Kept: FOLDER }),
	},
};

const PROJECT = {
	$className: "DataModel",
	Workspace: {
		$properties: { SignalBehavior: "Deferred", FallenPartsDestroyHeight: -100 },
		Door: node("Part", { Position: [30, 3, 0], Transparency: 0 }, { $id: "door", $attributes: { New: true } }),
		Statue: { $path: "Statue.rbxm" },
		Signs: { $path: "Signs.model.json" },
		ToDoor: node("ObjectValue", {}, pointingAt("door")),
	},
	ReplicatedStorage: {
		Shared: { $path: "shared" },
		Open: { $path: "open", $ignoreUnknownInstances: true },
		Closed: { $className: "Folder", $ignoreUnknownInstances: false },
		Nested: { $path: "nested" },
	},
};

const FACTS = {
	"the map is there": "workspace.Floor.Size.X == 200",
	"a service keeps the place's properties": "workspace.Gravity == 100",
	"and takes the project's": "workspace.FallenPartsDestroyHeight == -100",
	"a service keeps its other children": "storage.Assets",
	"a script has the project's source": "require(storage.Shared.Config) == 'new'",
	"a synced folder loses what the project lacks": "#storage.Shared:GetChildren() == 1",
	"$ignoreUnknownInstances keeps it": "storage.Open.Kept",
	"so does a meta file": "storage.Open.ByMeta.Kept",
	"so does a nested project": "storage.Nested.Kept",
	"false removes it": "#storage.Closed:GetChildren() == 0",
	"a default that the project names wins": "workspace.Door.Transparency == 0",
	"a property that it does not name stays": "workspace.Door.Reflectance == 0.5",
	"Position moves a part": "workspace.Door.Position == Vector3.new(30, 3, 0)",
	"and leaves its angles": "math.round(workspace.Door.Orientation.Y) == 90",
	"attributes are replaced": "workspace.Door:GetAttribute('New') and not workspace.Door:GetAttribute('Old')",
	"tags that it does not name stay": "workspace.Door:HasTag('Door')",
	"a new part has its Position": "workspace.Signs.North.Position == Vector3.new(1, 2, 3)",
	"and its Orientation": "workspace.Signs.North.Orientation:FuzzyEq(Vector3.new(10, 20, 30), 0.01)",
	"a saved model wins whole": "workspace.Statue.Head.Transparency == 0 and #workspace.Statue:GetChildren() == 1",
	"and keeps its own references": "workspace.Statue.PrimaryPart == workspace.Statue.Head",
	"a reference within the place holds": "workspace.ToKnob.Value == workspace.Door.Knob",
	"one to a replaced instance follows": "workspace.ToHead.Value == workspace.Statue.Head",
	"one from the project finds the place's instance": "workspace.ToDoor.Value == workspace.Door",
};

const SPEC = `return function(play)
	it("has the map", function()
		local server = play()
		server:Run(function(game)
			local storage = game.ReplicatedStorage
			${Object.entries(FACTS)
				.map(([label, holds]) => `assert(${holds}, "${label}")`)
				.join("\n")}
		end)
		local ann = server:Join()
		ann:MoveTo(Vector3.new(70, 50, 70))
		server:Wait(3)
		local height = server:Run(function() return workspace.Player1.HumanoidRootPart.Position.Y end)
		assert(height < 5, "a character falls to the floor")
	end)
end`;

const cwd = folderWith({
	"default.project.json": json({ name: "game", tree: PROJECT }),
	"shared/Config.luau": "return 'new'",
	"open/ByMeta/init.meta.json": json({ ignoreUnknownInstances: true }),
	"nested/default.project.json": json({ name: "Nested", tree: FOLDER }),
	"Signs.model.json": json({
		className: "Folder",
		children: [
			{ name: "North", className: "Part", properties: { Position: [1, 2, 3], Orientation: [10, 20, 30] } },
		],
	}),
	"Damaged.rbxl": "version 1 of a pointer to a large file",
});
const at = (name: string) => path.join(cwd, name);
rojoBuild(writeProject("Statue", statue(0, pointingAt("head", "PrimaryPart"))), at("Statue.rbxm"));
for (const name of ["Map.rbxl", "Map.rbxlx"]) rojoBuild(writeProject("map", MAP), at(name));
await succeed(["init", "--yes"], { cwd });
writeFiles(cwd, {
	"src/Packages/Map.play.spec.luau": SPEC,
	...luauPackage("Survey", {
		at: "src/Packages/Survey",
		server: "return { Init = function() print(`the floor is {workspace.Floor.Size.X} studs wide`) end }",
	}),
});

const namePlace = (place: unknown) => writeFiles(cwd, { "lading.json": json({ place }) });

test("the project is laid over a place file as live-sync would lay it", async () => {
	for (const place of ["Map.rbxl", ".\\Map.rbxlx"]) {
		namePlace(place);
		assert.match(await succeed(["test"], { cwd }), /1 passed/, place);
	}
});

test("run plays on the map", async () => {
	namePlace("Map.rbxl");
	assert.match(await succeed(["run", "--seconds", "1"], { cwd }), /the floor is 200 studs wide/);
});

test("build writes the joined place, and never the team's own", async () => {
	namePlace("Map.rbxl");
	const before = readFileSync(at("Map.rbxl"));
	const { stderr } = await lading(["build", "-o", "out.rbxlx"], { cwd });
	assert.match(stderr, /: ReplicatedStorage.Closed.Stale, ReplicatedStorage.Shared.Stale, Workspace.Statue.Moss\.\n/);
	const built = readIn(cwd, "out.rbxlx");
	assert.match(built, />Floor</, "the map");
	assert.ok(built.includes(btoa("LadingWholeMap")), "the tag");
	assert.match(built, /return 'new'/, "the project");
	assert.match(built, /"SignalBehavior2?">1</, "the place's own setting, which live-sync cannot write");

	const refused = await lading(["build", "-o", "shared/../Map.rbxl"], { cwd });
	assert.equal(refused.status, 2);
	assert.match(refused.stderr, /Lading never writes/);
	assert.deepEqual(readFileSync(at("Map.rbxl")), before);
});

test("a place with terrain is not taken for the whole map", async () => {
	const Terrain = node("Terrain", { SmoothGrid: { BinaryString: btoa("some voxels") } });
	rojoBuild(writeProject("map", { $className: "DataModel", Workspace: { Terrain } }), at("Hills.rbxl"));
	namePlace("Hills.rbxl");
	const { stderr } = await lading(["build", "-o", "hills-out.rbxlx"], { cwd });
	assert.match(stderr, /leaves out the place's terrain/);
	assert.ok(!readIn(cwd, "hills-out.rbxlx").includes(btoa("LadingWholeMap")), "no tag");
});

test("a place that cannot be read is named, with the reason", async () => {
	const reasons = { "Gone.rbxl": "does not exist", "Statue.rbxm": "does not end in", "Damaged.rbxl": "is damaged" };
	for (const [place, reason] of Object.entries(reasons)) {
		namePlace(place);
		const { status, stderr } = await lading(["check"], { cwd });
		assert.equal(status, 2, stderr);
		assert.ok(stderr.includes(place) && stderr.includes(reason), stderr);
	}
});

test("another tool's keys still open, and another project of the folder gets no map", async () => {
	writeFiles(cwd, { "lading.json": json({ place: 1234, places: {} }) });
	await succeed(["install"], { cwd });
	assert.match((await lading(["check"], { cwd })).stderr, /is not the path of a file, so it is not used/);

	namePlace("Gone.rbxl");
	writeFiles(cwd, { "lobby.project.json": readIn(cwd, "default.project.json") });
	const { status, stderr } = await lading(["check", "lobby.project.json"], { cwd });
	assert.equal(status, 0, stderr);
	assert.match(stderr, /belongs to default\.project\.json/);
});

test("a watch sees the place being saved", () => {
	namePlace("Damaged.rbxl");
	const before = fingerprintGame(findGame(cwd));
	writeFiles(cwd, { "Damaged.rbxl": "saved again" });
	assert.notEqual(fingerprintGame(findGame(cwd)), before);
});
