import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ownPath } from "../../../cli/support/own-files.js";
import { folderWith } from "../support/files.mjs";
import { packCheckout, QUIETLY, succeed } from "./programs.mjs";

/** A repository of the working tree as it is now, with nothing built. */
function commitCheckout() {
	const repository = folderWith();
	const git = (...args: string[]) => succeed(ownPath(), "git", `--git-dir=${repository}`, ...args);
	git("init", "--bare");
	git("--work-tree=.", "add", "--all");
	const identity = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false"].flatMap((pair) => [
		"-c",
		pair,
	]);
	git("--work-tree=.", ...identity, "commit", "--no-verify", "--message=Snapshot");
	return `git+${pathToFileURL(repository).href}`;
}

/** Installs Lading in a folder whose name has a space and an accent, and gives the way to run it from there. */
function install(source: string) {
	const home = path.join(folderWith({ "mes jeux é/package.json": `{ "name": "mine" }\n` }), "mes jeux é");
	succeed(home, "npm", "install", ...QUIETLY, source);
	const bin = path.join(home, "node_modules", ".bin", "lading");
	return { home, lading: (cwd: string, ...args: string[]) => succeed(cwd, bin, ...args) };
}

/** What someone does on their first day, in a game that has Hello and each of `added`. */
function spendADay(lading: ReturnType<typeof install>["lading"], game: string, ...added: string[][]) {
	for (const args of added) lading(game, "new", ...args);
	const packages = added.length + 1;
	assert.ok(lading(game, "check").includes(`${packages} of ${packages} packages planned, 0 errors, 0 warnings.`));
	const played = lading(game, "run");
	for (const [name] of added) assert.ok(played.includes(`[server] Hello, ${name}!`), played);
	assert.equal(played.match(/^\[Player1\] Hello, Player1!$/gm)?.length, packages);
	assert.ok(lading(game, "test").includes(`\n${2 * packages} passed, 0 failed`));
	lading(game, "build", "-o", "game.rbxl");
	assert.equal(lading(game, "run", "game.rbxl"), played);
	assert.match(readFileSync(path.join(game, ".gitignore"), "utf8"), /lading_packages/);
}

test("installed from npm pack, it makes games in both languages that work at once", () => {
	const { lading } = install(packCheckout());
	const games = folderWith();
	lading(games, "init", "jeu à moi");
	spendADay(lading, path.join(games, "jeu à moi"), ["My.Café Noir"]);

	lading(games, "init", "jeu typé", "--ts");
	assert.ok(existsSync(path.join(games, "jeu typé", "vendor")));
	spendADay(lading, path.join(games, "jeu typé"), ["My.Café Noir", "--ts"], ["Pets"]);
});

test("installed from a git URL, it does too, and init keeps that dependency", () => {
	const { home, lading } = install(commitCheckout());
	const game = folderWith();
	lading(game, "init");
	spendADay(lading, game, ["Shop"]);

	const readManifest = () => JSON.parse(readFileSync(path.join(home, "package.json"), "utf8"));
	const before = readManifest();
	lading(home, "init", "--ts");
	assert.equal(readManifest().name, "mine");
	assert.equal(readManifest().dependencies["@rbxts/lading"], before.dependencies["@rbxts/lading"]);
	assert.ok(!existsSync(path.join(home, "vendor")));
	spendADay(lading, home, ["Shop", "--ts"]);
});
