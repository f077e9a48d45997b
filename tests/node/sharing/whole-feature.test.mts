// A daily reward, with its saved data, messages, interface and play spec, goes from one game to a game of each language.
import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { json } from "node:stream/consumers";
import { test } from "node:test";
import { add } from "../../../cli/commands/add.js";
import { publish } from "../../../cli/commands/publish.js";
import { remove } from "../../../cli/commands/remove.js";
import { pack, unpack } from "../../../cli/sharing/archive/archive.js";
import { readDescriptor } from "../../../cli/sharing/archive/descriptor.js";
import { foldersAbove, type FileSet } from "../../../cli/support/file-set.js";
import { replaceIn } from "../support/files.mjs";
import { newTypeScriptGame } from "../support/typescript-game.mjs";
import { startWatch } from "../support/watch.mjs";
import { CALENDAR, DAILY_REWARD, LUAU_USER, NAMES, TYPESCRIPT_USER, WRONG_USES } from "./support/daily-reward.mjs";
import { Game } from "./support/game.mjs";
import { mockRegistry, type MockRegistry } from "./support/mock-registry.mjs";

interface Upload {
	readonly name: string;
	readonly _attachments: Record<string, { data: string }>;
}

/** Has the registry stock what is published to it as 1.0.0. Returns the files of each, by name. */
function acceptUploads(registry: MockRegistry): ReadonlyMap<string, FileSet> {
	const uploads = new Map<string, FileSet>();
	registry.intercept = (request, response) =>
		request.method === "PUT" &&
		(json(request) as Promise<Upload>).then(({ name, _attachments }) => {
			const archive = Buffer.from(Object.values(_attachments)[0].data, "base64");
			registry.put(name, "1.0.0", { archive });
			uploads.set(name, unpack(archive));
			response.end("{}");
		});
	return uploads;
}

/** The next version, without the seconds that compiling it would take. */
function secondEdition(files: FileSet): Buffer {
	const edit = (text: string) => text.replaceAll("edition one", "edition two").replace('"1.0.0"', '"1.1.0"');
	return pack(new Map([...files].map(([file, contents]) => [file, Buffer.from(edit(String(contents)))])));
}

test("a daily reward is published, and installed in a game of each language", async (t) => {
	const registry = await mockRegistry(t);
	const uploads = acceptUploads(registry);
	registry.add("Names", "1.0.0", { files: NAMES });
	const author = Game.using(registry, { Calendar: {} }, CALENDAR);
	newTypeScriptGame(author.folder);
	author.write(DAILY_REWARD);
	// As in roblox-ts's own template.
	replaceIn(
		author.folder,
		"tsconfig.json",
		'"outDir"',
		'"incremental": true, "tsBuildInfoFile": "out/built", "outDir"',
	);
	await author.call(() => publish("calendar", {}));
	await author.install();
	const printed = await author.call(() => publish("src/packages/Daily", { playSpecs: true }));
	const daily = uploads.get("daily")!;
	registry.put("daily", "1.1.0", { archive: secondEdition(daily) });

	await t.test("its archive has the play spec and its helper, and no other spec", () => {
		const specs = [...daily.keys()].filter((file) => file.includes(".spec"));
		assert.deepEqual(specs, ["daily.play.spec.luau", "helpers.spec/players.luau"]);
	});

	await t.test("its archive asks for a loader that has saved data", () => {
		assert.equal(readDescriptor(daily).loaderVersion, "0.3.0");
	});

	await t.test("no declaration has a folder to itself, which would reach the place", () => {
		const foldersOf = (files: string[]) => new Set(files.flatMap(foldersAbove));
		const files = [...daily.keys()];
		assert.deepEqual(foldersOf(files), foldersOf(files.filter((file) => !file.endsWith(".d.ts"))));
	});

	await t.test("types from the rest of the author's game stay behind, and are named", () => {
		assert.deepEqual(printed.match(/^ {2}\S+\.ts .*/gm), [
			'  server/tied.ts takes types from "../../../secrets", which is not in the package or its Dependencies.',
			"  server/tied.ts uses the global type StudioBadge.",
		]);
		assert.doesNotMatch([...daily.values()].join(), /hunter2/);
	});

	const luau = Game.using(registry, {});
	await luau.succeed("init");
	const typescript = Game.using(registry, {});
	newTypeScriptGame(typescript.folder);
	rmSync(typescript.at("src/packages/Hello"), { recursive: true });
	rmSync(typescript.at("node_modules/@rbxts/trove"), { recursive: true });

	const games = [
		["Luau", luau, LUAU_USER],
		["TypeScript", typescript, TYPESCRIPT_USER],
	] as const;
	for (const [language, game, user] of games) {
		await game.call(() => add("Daily@1.0.0", {}));
		game.write(user);

		await t.test(`in ${language}, its play spec passes`, async () => {
			const output = await game.succeed("test", "lading_packages");
			assert.match(output, /pass \[play\] .*pays once a day\n\n1 passed, 0 failed/);
		});

		await t.test(`in ${language}, another package uses it on both sides, and again after an update`, async () => {
			const watch = startWatch(game.folder);
			try {
				await watch.until(
					"[server] starting the daily reward",
					"[server] paid 5 of 5",
					"[Player1] edition one offers 5",
					"Watching",
				);
				await game.call(() => add("Daily@1.1.0", {}));
				await watch.until(
					"[server] edition one closed for Player1",
					"[Player1] cleaned up",
					"[server] paid nil of 5",
					"[Player1] edition two offers 5",
				);
			} finally {
				await watch.interrupt();
			}
		});
	}

	await t.test("a game's own run of its specs names the one that it leaves out", async () => {
		const { all } = await luau.run("test");
		assert.match(all, /Left out 1 spec file of installed packages.*\n.*Daily.daily\.play\.spec\.luau/);
	});

	await t.test("a place has none of its declarations", async () => {
		await luau.succeed("build", "-o", "game.rbxlx");
		assert.doesNotMatch(readFileSync(luau.at("game.rbxlx"), "utf8"), /ts-nocheck|_types\.|>imports/);
	});

	await t.test("in TypeScript, a wrong use does not compile", async () => {
		typescript.write({
			"src/wrong.ts": `import type { Context } from "@rbxts/lading";
				import { net } from "lading_packages/Daily/shared/net";
				import { saved } from "lading_packages/Daily/shared/saved";
				export function wrong(context: Context, player: Player) {
					${Object.values(WRONG_USES)
						.map(([code]) => code)
						.join("\n")}
				}`,
		});
		const { status, all } = await typescript.run("check");
		assert.equal(status, 1);
		for (const [what, [, complaint]] of Object.entries(WRONG_USES)) {
			assert.match(all, complaint, `${what}:\n${all}`);
		}
		assert.equal(all.match(/error TS/g)?.length, Object.keys(WRONG_USES).length, all);
	});

	await t.test("its types go when it is removed", async () => {
		await typescript.call(() => remove(["Daily"], {}));
		assert.ok(!typescript.has("lading_packages/imports.d.ts"));
	});
});
