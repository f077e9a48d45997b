import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { writeProject } from "../../cli/project/project-file.js";
import { rojoBuild } from "../../cli/project/tools/rojo.js";
import { ownPath } from "../../cli/support/own-files.js";
import { PAGES, samplesIn } from "../../scripts/manual.mjs";
import { lading } from "./support/cli.mjs";
import { folderWith, luauPackage, writeFiles, type Files } from "./support/files.mjs";
import { newTypeScriptGame } from "./support/typescript-game.mjs";

const read = (file: string) => readFileSync(ownPath(file), "utf8");
const all = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);

const shownFiles = (page: string) => Object.fromEntries(samplesIn(page));

const metadataOf = (name: string, needs = "") => luauPackage(name, { needs, at: `src/Packages/${name}` });

async function succeed(cwd: string, ...args: string[]) {
	const { status, all } = await lading(args, { cwd });
	assert.equal(status, 0, all);
	return all;
}

async function gameWith(files: Files) {
	const cwd = folderWith();
	await succeed(cwd, "init");
	return writeFiles(cwd, files);
}

/** Does as a page says: makes its packages, writes its files, and runs its other commands. Returns what those print. */
async function follow(page: string, cwd: string, files = shownFiles(page)) {
	const commands = all(read(page), /^lading ((?!init).*)$/gm).map((line) =>
		all(line, /("[^"]*"|\S+)/g).map((word) => word.replaceAll('"', "")),
	);
	for (const args of commands.filter(([command]) => command === "new")) await succeed(cwd, ...args);
	writeFiles(cwd, files);
	let printed = "";
	for (const args of commands.filter(([command]) => command !== "new")) printed += await succeed(cwd, ...args);
	const [ending = ""] = all(read(page), /```text\n([^]*?)```/g);
	assert.ok(printed.endsWith(ending), printed);
	return printed;
}

const SOUND_PLAN = /3 of 3 packages planned, 0 errors, 0 warnings/;
const TRADE = "docs/tutorial-trade.md";

test("the README's feature passes check, and counts a visit", async () => {
	const cwd = await gameWith({});
	await follow("README.md", cwd);
	assert.match(await succeed(cwd, "check"), /0 errors, 0 warnings/);
	assert.match(await succeed(cwd, "run"), /Player1 is on visit 1$/m);
});

test("the tutorial and its trade end as they say, and fail where they say", async () => {
	const cwd = await gameWith({});
	const testWith = async (page: string, file: string, right: string, wrong: string) => {
		writeFiles(cwd, { [file]: shownFiles(page)[file].replace(right, wrong) });
		return (await lading(["test", file.split("/").slice(0, 3).join("/")], { cwd })).stdout;
	};
	assert.match(await follow("docs/tutorial.md", cwd), SOUND_PLAN);
	await follow(TRADE, cwd);

	const spec = "src/Packages/Shop/Shop.play.spec.luau";
	const unpublished = await testWith("docs/tutorial.md", spec, "play()", "play({ Published = false })");
	assert.match(unpublished, /FAIL .*across a restart[^]*"100 coins/);
	const duped = await testWith(TRADE, "src/Packages/Trade/Server/Initializer.luau", "Lading.Together", "pcall");
	assert.match(duped, /Expected value "200"[^]*Send\("Trade\.Offer"[^]*Trade\.Accept/);
});

test("the tutorial in TypeScript ends as it says, and takes the trade", async () => {
	const cwd = newTypeScriptGame();
	assert.match(await follow("docs/tutorial-typescript.md", cwd), SOUND_PLAN);
	const files = Object.entries(shownFiles(TRADE)).map(([file, text]) => [
		file.replace("src/Packages", "src/packages"),
		text.replace(/(?<=Wallet\.)\w+\.Initializer/, (steps) => steps.toLowerCase()),
	]);
	await follow(TRADE, cwd, Object.fromEntries(files));
});

test("the first play spec of a game without packages passes, in its place file", async () => {
	const pay = `workspace.Coin.Touched:Wait()
		Instance.new("TextButton", Instance.new("ScreenGui", game.Players.LocalPlayer.PlayerGui)).Text = "1 coin"
		game.Players.LocalPlayer.PlayerGui.ScreenGui.TextButton.Size = UDim2.fromOffset(200, 50)`;
	const part = (Size: number[], x: number) => ({
		$className: "Part",
		$properties: { Anchored: true, Size, CFrame: [x, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1] },
	});
	const StarterPlayer = { StarterPlayerScripts: { Pay: { $path: "Pay.client.luau" } } };
	const cwd = folderWith({
		"default.project.json": JSON.stringify({ name: "game", tree: { $className: "DataModel", StarterPlayer } }),
		"Pay.client.luau": pay,
	});
	const Workspace = { Floor: part([99, 1, 99], 0), Coin: part([2, 4, 2], 30) };
	rojoBuild(writeProject("map", { $className: "DataModel", Workspace }), path.join(cwd, "Map.rbxl"));
	await succeed(cwd, "init", "--yes");
	writeFiles(cwd, { ...shownFiles("docs/existing-games.md"), "lading.json": '{ "place": "Map.rbxl" }' });
	assert.match(await succeed(cwd, "test"), /pass .*pays for a coin/);
});

test("the samples of services, players, saved data and tags work", async () => {
	const spec = `return function(play) it("works", function()
		local server = play()
		local ann = server:Join()
		local function run(fn) return server:Run(function(game) return fn(game, game.Players:GetPlayers()[1]) end) end
		ann:Purchase(1234)
		server = server:Restart()
		ann = server:Join({ UserId = ann.UserId, Groups = { [42] = 1 } })
		server:Wait(1)
		expect(run(function(_, player) return player:GetAttribute("IsMember") end)).to.equal(true)
		local pets = server:Import("Pets")
		for _, isSold in { true, true, false } do
			expect(run(function(_, player) return pets.buy(player, "Cat") end)).to.equal(isSold)
		end
		expect(server:Import("Round").number).to.equal(1)
		ann:MoveTo(run(function(game)
			local lava = Instance.new("Part") lava.Position = Vector3.new(50, 3, 0) lava:AddTag("Lava") lava.Parent = game.Workspace
			return lava
		end))
		expect(run(function(_, player) return player.Character.Humanoid.Health < 100 end)).to.equal(true)
	end) end`;
	const cwd = await gameWith({
		...Object.assign(
			{},
			...["packages", "players", "saved-data", "tags"].map((page) => shownFiles(`docs/${page}.md`)),
		),
		...Object.assign({}, ...["Round", "Ranks", "Pets", "Lava"].map((name) => metadataOf(name))),
		...metadataOf("Greeter", `"Ranks"`),
		"src/Packages/Greeter/All.play.spec.luau": spec,
	});
	assert.match(await succeed(cwd, "test"), /pass .*works/);
});

test("the shop of docs/messages.md passes check and sells, and the run counts its messages", async () => {
	const cwd = await gameWith({ ...shownFiles("docs/messages.md"), ...metadataOf("Shop") });
	assert.match((await lading(["check"], { cwd })).stdout, /0 errors, 0 warnings/);
	const { ok, output, sides } = JSON.parse((await lading(["run", "--json"], { cwd })).stdout);
	assert.ok(ok && output.some(({ text }) => text === "40 coins"));
	const buy = { Package: "Shop", Name: "Buy", Kind: "Request", MaxBytes: 34, Count: 1, Bytes: 16, Refused: 0 };
	assert.deepEqual(sides[0].reports[0].Messages[1], buy);
});

test("the specs of docs/testing.md pass in a new game", async () => {
	const cwd = await gameWith(shownFiles("docs/testing.md"));
	assert.match(await succeed(cwd, "test"), /pass .*Greet\.spec > greets by name/);
});

test("docs/errors.md has a section for each id of the catalogue, and no other", () => {
	assert.deepEqual(
		all(read("docs/errors.md"), /^### (.+)$/gm),
		all(read("src/problems/catalogue.ts"), /^\t"?([a-z-]+)"?: \{$/gm),
	);
});

test("the manual stays under 28,000 words, as `wc -w` counts them", () => {
	const words = PAGES.flatMap((page) => all(read(page), /(\S+)/g)).length;
	assert.ok(words < 28_000, `${words} words: cut as you add`);
});

test("every link in the manual leads to a file and a heading", () => {
	const anchorOf = (heading: string) =>
		heading
			.toLowerCase()
			.replace(/[^\w -]/g, "")
			.replaceAll(" ", "-");
	for (const page of PAGES) {
		for (const link of all(read(page), /\]\((?!https?:)([^)]+)\)/g)) {
			const [file, anchor] = link.split("#");
			const target = file === "" ? page : path.join(path.dirname(page), file);
			assert.ok(existsSync(ownPath(target)), `${page}: ${link}`);
			if (anchor) {
				assert.ok(
					all(read(target), /^#+ (.+)$/gm)
						.map(anchorOf)
						.includes(anchor),
					`${page}: ${link}`,
				);
			}
		}
	}
});
