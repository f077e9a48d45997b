import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ownPath } from "../../../cli/support/own-files.js";
import { folderWith, writeFiles } from "../support/files.mjs";
import { packCheckout, QUIETLY, runProgram } from "../support/programs.mjs";

/** A repository of a working tree as it is now, with nothing built but `built`. */
function commit(tree: string, ...built: string[]) {
	const repository = folderWith();
	const git = (...args: string[]) => runProgram(tree, "git", `--git-dir=${repository}`, ...args);
	git("init", "--bare");
	git("--work-tree=.", "add", "--all");
	if (built.length > 0) git("--work-tree=.", "add", "--force", ...built);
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
	runProgram(home, "npm", "install", ...QUIETLY, source);
	const bin = path.join(home, "node_modules", ".bin", "lading");
	return { home, lading: (cwd: string, ...args: string[]) => runProgram(cwd, bin, ...args) };
}

/** What someone does on their first day, in a game that has Hello and each of `added`. */
function spendADay(lading: ReturnType<typeof install>["lading"], game: string, ...added: string[][]) {
	for (const args of added) lading(game, "new", ...args);
	const packages = added.length + 1;
	const checked = lading(game, "check");
	assert.match(checked, new RegExp(`${packages} of ${packages} packages? planned, 0 errors, 0 warnings`));
	const played = lading(game, "run");
	for (const [name] of added) assert.ok(played.includes(`[server] Hello, ${name}!`), played);
	assert.equal(played.match(/^\[Player1\] Hello, Player1!$/gm)?.length, packages);
	assert.ok(lading(game, "test").includes(`\n${3 * packages} passed, 0 failed`));
	lading(game, "build", "-o", "game.rbxl");
	assert.equal(lading(game, "run", "game.rbxl"), played);
	assert.match(readFileSync(path.join(game, ".gitignore"), "utf8"), /lading_packages/);
	return { checked, played };
}

/** Has the server import one library as it is, and another that is kept private as the manual says. */
function importOnTheServer(game: string) {
	const edit = (file: string, change: (json) => void) => {
		const json = JSON.parse(readFileSync(path.join(game, file), "utf8"));
		change(json);
		writeFiles(game, { [file]: JSON.stringify(json) });
	};
	runProgram(game, "npm", "install", "--workspaces=false", ...QUIETLY, "@server/trove@npm:@rbxts/trove");
	edit("tsconfig.json", ({ compilerOptions }) => compilerOptions.typeRoots.push("node_modules/@server"));
	edit("default.project.json", ({ tree }) => {
		tree.ServerScriptService.node_modules = { $className: "Folder", "@server": { $path: "node_modules/@server" } };
	});
	writeFiles(game, {
		"src/packages/Hello/client/uses.ts": 'import { Players } from "@rbxts/services";\nexport = Players;',
		"src/uses.server.ts": `
			import { Players } from "@rbxts/services";
			import { t } from "@rbxts/t";
			import { Trove } from "@server/trove";
			print(game.FindFirstChild("@server", true)!.Parent!.Parent!.Name, t.Instance(Players), typeOf(Trove));`,
	});
}

test("installed from npm pack, it makes games in both languages that work at once", () => {
	const { lading } = install(packCheckout());
	// In a workspace, npm would put the libraries where roblox-ts does not look.
	const games = folderWith({ "package.json": JSON.stringify({ workspaces: ["*"] }) });
	lading(games, "init", "jeu à moi");
	spendADay(lading, path.join(games, "jeu à moi"), ["My.Café Noir"]);

	lading(games, "init", "jeu typé", "--ts");
	const typed = path.join(games, "jeu typé");
	assert.ok(existsSync(path.join(typed, "vendor")));
	importOnTheServer(typed);
	const { checked, played } = spendADay(lading, typed, ["My.Café Noir"], ["Pets", "--luau"]);
	assert.match(checked, /which only the server imports\n {2}@rbxts\/t\n\n/);
	assert.ok(played.includes("[server] ServerScriptService true table"), played);
});

test("installed from a git URL, it runs a game, and init keeps that dependency", () => {
	// The loader and the engine are the longest steps of the build, and CI has just compiled them from a fresh clone.
	const built = ["out", "dist/loader-lines.json", "dist/lune", ".cache/stamps/loader", ".cache/stamps/engine"];
	const { home, lading } = install(commit(ownPath(), ...built));
	const game = folderWith();
	lading(game, "init");
	assert.ok(lading(game, "test").includes("\n3 passed, 0 failed"));

	const readManifest = () => JSON.parse(readFileSync(path.join(home, "package.json"), "utf8"));
	const before = readManifest();
	lading(home, "init", "--ts");
	assert.equal(readManifest().name, "mine");
	assert.equal(readManifest().dependencies["@rbxts/lading"], before.dependencies["@rbxts/lading"]);
	assert.ok(!existsSync(path.join(home, "vendor")));
	assert.match(lading(home, "run"), /^\[Player1\] Hello, Player1!$/m);
});

// The real package is in the test above. What goes wrong here is npm's doing, and a small package shows it as well.
test("a global install from a git URL ends with a built command and its dependencies, each time", () => {
	const { name, scripts, dependencies, devDependencies } = JSON.parse(readFileSync(ownPath("package.json"), "utf8"));
	const tree = folderWith({
		"package.json": JSON.stringify({
			name,
			version: "1.0.0",
			bin: { lading: "built.mjs" },
			scripts: { prepare: scripts.prepare },
			dependencies: { picocolors: dependencies.picocolors },
			devDependencies: { tsx: devDependencies.tsx },
		}),
		"scripts/setup.mjs": readFileSync(ownPath("scripts/setup.mjs")),
		"scripts/build.mts": `(await import("node:fs")).writeFileSync("built.mjs", 'import "picocolors"; console.log("built")');`,
	});
	runProgram(tree, "npm", "install", "--package-lock-only", "--ignore-scripts", ...QUIETLY);
	const [source, prefix] = [commit(tree), folderWith()];
	const home = path.join(runProgram(prefix, "npm", "root", "--global", "--prefix", prefix).trim(), name);
	for (const time of ["first", "second"]) {
		runProgram(prefix, "npm", "install", "--global", "--prefix", prefix, ...QUIETLY, source);
		assert.equal(runProgram(prefix, process.execPath, path.join(home, "built.mjs")), "built\n", time);
		assert.deepEqual(readdirSync(path.join(home, "node_modules")).sort(), [".package-lock.json", "picocolors"]);
	}
});
