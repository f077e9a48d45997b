// With the real pnpm and Yarn, and their default settings. npm has its turn in develop/installed.test.mts.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, unlinkSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { ownPath, VERSION } from "../../../cli/support/own-files.js";
import { STOCK_PROJECT } from "../develop/stock-project.mjs";
import { releasedTypeScriptGame } from "../released/fixtures.mjs";
import { succeed } from "../support/cli.mjs";
import { filesOf, folderWith, writeFiles } from "../support/files.mjs";
import { ONLINE } from "../support/programs.mjs";

const env = { ...ONLINE, PATH: ownPath("tests/programs/node_modules/.bin") + path.delimiter + process.env.PATH };

test("under pnpm, init adds Lading to a stock roblox-ts project, where new then writes TypeScript", async () => {
	const cwd = folderWith(STOCK_PROJECT);
	await succeed(["init", "--yes"], { cwd, env: { ...env, npm_config_user_agent: "pnpm/10.0.0" } });
	assert.ok(existsSync(path.join(cwd, "pnpm-lock.yaml")));
	// As in a game that does not list Lading's libraries itself, since pnpm hoists none.
	for (const name of ["services", "t"]) unlinkSync(path.join(cwd, "node_modules/@rbxts", name));

	await succeed(["new", "Shop"], { cwd: path.join(cwd, "src/server") });
	await succeed(["new", "Pets", "--luau"], { cwd });
	for (const file of ["Shop/metadata.ts", "Pets/Metadata.luau"]) {
		assert.ok(existsSync(path.join(cwd, "src/server/packages", file)), file);
	}
	const played = await succeed(["run"], { cwd });
	for (const line of [
		"[server] Hi from main.server.ts",
		"Hello, Shop!",
		"Hello, Pets!",
		"[Player1] Hello, Player1!",
	]) {
		assert.ok(played.includes(line), played);
	}
});

test("under Yarn, upgrade brings a TypeScript game of 0.1.0 to this version", async () => {
	const source = 'import { Version } from "@rbxts/lading";\nprint("Lading", Version);';
	const cwd = writeFiles(releasedTypeScriptGame("0.1.0"), { "yarn.lock": "", "src/version.server.ts": source });
	const [sources, manifest] = [filesOf(path.join(cwd, "src")), readFileSync(path.join(cwd, "package.json"), "utf8")];
	assert.match(await succeed(["upgrade"], { cwd, env }), /remove +vendor\/rbxts-lading-0\.1\.0\.tgz/);

	assert.deepEqual(readdirSync(path.join(cwd, "vendor")), [`rbxts-lading-${VERSION}.tgz`]);
	assert.equal(readFileSync(path.join(cwd, "package.json"), "utf8"), manifest.replace("0.1.0.tgz", `${VERSION}.tgz`));
	assert.deepEqual(filesOf(path.join(cwd, "src")), sources);
	assert.ok(existsSync(path.join(cwd, ".vscode/settings.json")));
	assert.match(readFileSync(path.join(cwd, "default.project.json"), "utf8"), /"Lading": .*Loader\.luau/);
	assert.match(readFileSync(path.join(cwd, "yarn.lock"), "utf8"), /roblox-ts@/);
	const played = await succeed(["run"], { cwd });
	assert.ok(played.includes(`Lading ${VERSION}`) && played.includes("[Player1] Hello, Player1!"), played);
	assert.match(await succeed(["upgrade"], { cwd }), /^Up to date/);
});

test("the library's Rojo project brings every library that the loader imports", () => {
	const code = Object.values(filesOf(ownPath("out"))).join();
	const imported = new Set(code.match(/(?<=getModule\(script, "@rbxts", ")[^"]+/g));
	const { tree } = JSON.parse(readFileSync(ownPath("default.project.json"), "utf8"));
	const brought = Object.keys(tree.node_modules["@rbxts"]).filter((key) => key !== "$className");
	assert.deepEqual(brought.sort(), [...imported].sort());
});
