import assert from "node:assert/strict";
import { existsSync, rmSync } from "node:fs";
import path from "node:path";
import { after, before, describe, it } from "node:test";
import { publish } from "../../../cli/commands/publish.js";
import { luauPackage, type Files } from "../support/files.mjs";
import { Game, snapshot } from "./support/game.mjs";
import { startVerdaccio, type Verdaccio } from "./support/servers.mjs";

const says = (text: string) => `return { Init = function(_, _, Context) print(${text}) end }`;

function library(name: string, version: string, needs = "", at = `${name}-${version}`): Files {
	return {
		...luauPackage(name, { version, needs, at, fields: 'LibModule = "Api"' }),
		[`${at}/Api.luau`]: `return { Title = "${name} ${version}" }`,
	};
}

describe("sharing through two Verdaccio servers", () => {
	let open: Verdaccio;
	let studio: Verdaccio;
	let author: Game;
	let game: Game;

	before(async () => {
		[open, studio] = await Promise.all([startVerdaccio(), startVerdaccio("/roblox/")]);
		const registries = { open: { url: open.url }, studio: { url: studio.url, scope: "@studio" } };
		const economy = (version: string, server: string) =>
			luauPackage("Economy", {
				version,
				at: `Economy-${version}`,
				needs: `"Core", { Name = "Ui", MinVersion = 2, Registry = "${studio.url}" }, { Name = "Analytics", Optional = true }`,
				server,
				client: says(`"Economy ${version} draws with", Context:Import("Ui").Title`),
			});
		author = new Game(
			{ registries },
			{
				".npmrc": open.npmrc + studio.npmrc,
				...library("System.Core", "1.0.0"),
				...library("Ui", "1.4.0"),
				...library("Ui", "2.0.0"),
				...economy("1.2.0", says('"Economy 1.2.0 runs on", Context:Import("Core").Title')),
				...economy("1.3.0", 'error("1.3.0 is faulty")'),
				...library("Score Board", "1.0.0", "", "board"),
			},
		);

		const main = says(
			'"Main has", Context:Import("OldUi").Title, Context:Import("Pets").Title, Context:Import("Score Board").Title',
		);
		game = new Game(
			{
				ladingVersion: "0.1.0",
				registries,
				dependencies: {
					Economy: { registry: "open", minVersion: "1.2.0" },
					OldUi: { registry: "studio", name: "Ui", minVersion: "1.0.0", maxVersion: "1.4.0" },
					"Score Board": { registry: "open" },
					Pets: { path: "vendor/pets" },
				},
			},
			{
				...luauPackage("Main", { needs: '"OldUi", "Pets", "Score Board"', server: main, client: main }),
				// At the path that the installed Economy would have, if nothing kept the two apart.
				...luauPackage("Direct", { at: "Packages/Economy", server: says('"Direct starts"') }),
				...library("Animals", "0.3.0", `{ Name = "Core", Registry = "${open.url}" }`, "vendor/pets"),
			},
		);
	});
	after(() => Promise.all([open.stop(), studio.stop()]));

	const publishTo = (registry: string, folder: string) => author.call(() => publish(folder, { registry }));

	const assertBoots = async () => {
		const output = await game.succeed("run");
		for (const line of [
			"[server] Economy 1.2.0 runs on System.Core 1.0.0",
			"[Player1] Economy 1.2.0 draws with Ui 2.0.0",
			"[server] Main has Ui 1.4.0 Animals 0.3.0 Score Board 1.0.0",
			"[Player1] Main has Ui 1.4.0 Animals 0.3.0 Score Board 1.0.0",
			"[server] Direct starts",
		]) {
			assert.ok(output.includes(line), `${line}\n\n${output}`);
		}
	};

	it("publishes packages", async () => {
		const economy = await author.succeed("publish", "Economy-1.2.0", "--registry", open.url);
		assert.match(economy, /Published Economy 1\.2\.0 as economy to/);
		assert.match(await publishTo("open", "board"), /Published Score Board 1\.0\.0 as score-board to/);
		await publishTo("open", "System.Core-1.0.0");
		// In this order, the registry's `latest` is not its highest.
		assert.match(await publishTo(studio.url, "Ui-2.0.0"), /as @studio\/ui/);
		await publishTo("studio", "Ui-1.4.0");
	});

	it("will not publish a version twice", async () => {
		await assert.rejects(publishTo("studio", "Ui-1.4.0"), /already has Ui 1\.4\.0[^]*already-published/);
	});

	it("needs the token, and then installs from both", async () => {
		await game.refuses(/answered 401[^]*No \.npmrc has a token[^]*\/roblox\/:_authToken/);
		game.write({ ".npmrc": studio.npmrc });
		const output = await game.succeed("install");
		assert.ok(!(output + game.read("lading.lock.json")).includes(studio.token));
		assert.deepEqual(game.locked(), [
			"animals@0.3.0",
			"economy@1.2.0",
			"score-board@1.0.0",
			"system.core@1.0.0",
			"ui@1.4.0",
			"ui@2.0.0",
		]);
		assert.ok(existsSync(path.join(game.home, "packages/127.0.0.1/economy/1.2.0/Metadata.luau")));
		assert.ok(existsSync(path.join(game.home, "packages/localhost/ui/1.4.0/Api.luau")));
	});

	it("boots the result on a server and a client", assertBoots);

	it("keeps 1.2.0 with a faulty 1.3.0 in the registry and the store, until an update", async () => {
		await publishTo("open", "Economy-1.3.0");
		const lock = game.read("lading.lock.json");
		const other = new Game(
			JSON.parse(game.read("lading.json")),
			{ ".npmrc": studio.npmrc, "lading.lock.json": lock },
			game.home,
		);
		other.dependOn({ Economy: { registry: "open", minVersion: "1.2.0" } });
		assert.match(await other.succeed("update", "Economy"), /~ Economy 1\.2\.0 -> 1\.3\.0/);
		assert.match(other.read("lading_packages/_Installed/Economy/Server/Initializer.luau"), /faulty/);
		assert.ok(existsSync(path.join(game.home, "packages/127.0.0.1/economy/1.3.0")));

		const before = snapshot(game.folder);
		assert.match(await game.install(), /Up to date: 6 packages/);
		assert.deepEqual(snapshot(game.folder), before);
		rmSync(game.at("lading_packages"), { recursive: true });
		await game.install();
		assert.equal(game.read("lading.lock.json"), lock);
		assert.match(game.read("lading_packages/_Installed/Economy/Server/Initializer.luau"), /1\.2\.0 runs/);
	});

	it("installs and boots with both registries gone", async () => {
		await Promise.all([open.stop(), studio.stop()]);
		rmSync(game.at("lading_packages"), { recursive: true });
		await game.succeed("install", "--offline", "--frozen");
		await assertBoots();
	});
});
