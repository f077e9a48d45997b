import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { readNpmSettings } from "../cli/sharing/registry/npm-settings.js";
import { createRegistry } from "../cli/sharing/registry/registry.js";
import { upload } from "../cli/sharing/registry/upload.js";
import { sketchRelease } from "../tests/node/sharing/support/archives.mjs";
import { isolatedEnv } from "../tests/node/sharing/support/game.mjs";
import { startVerdaccio, type Verdaccio } from "../tests/node/sharing/support/servers.mjs";
import { LADING, runNode } from "../tests/node/support/cli.mjs";
import { folderWith, type Files } from "../tests/node/support/files.mjs";
import { markdownTable, withSpread } from "./figures.mjs";

const PACKAGES = 100;
const MODULES = 8;
const ROUNDS = 5;
const NAMES = Array.from({ length: PACKAGES }, (_, index) => `Feature${index}`);

async function fill(verdaccio: Verdaccio): Promise<void> {
	const settings = await readNpmSettings(folderWith({ ".npmrc": `${verdaccio.npmrc}noproxy=127.0.0.1` }));
	for (const name of NAMES) {
		const files: Files = {};
		for (let module = 0; module < MODULES; module++) {
			const lines = Array.from({ length: 50 }, (_, line) => `\t${name}_${line} = ${Math.sin(module + line)},`);
			files[`Shared/Module${module}.luau`] = `return {\n${lines.join("\n")}\n}\n`;
		}
		const { manifest, archive } = sketchRelease(name, "1.0.0", { files });
		await upload(manifest, archive, createRegistry(verdaccio.url), settings);
	}
}

function findNpm(): string {
	const beside = ["node_modules", "../lib/node_modules"].map((modules) =>
		path.resolve(path.dirname(process.execPath), modules, "npm/bin/npm-cli.js"),
	);
	const found = [process.env.npm_execpath ?? "", ...beside].find(
		(file) => file.endsWith("npm-cli.js") && existsSync(file),
	);
	assert.ok(found, "Run the benchmark through npm.");
	return found;
}

/** The milliseconds of a whole process, which must end with every package in `target`. */
async function time(args: string[], cwd: string, home: string, target: string): Promise<number> {
	const began = performance.now();
	const { status, all } = await runNode(args, { cwd, env: isolatedEnv(home) });
	const elapsed = performance.now() - began;
	assert.equal(status, 0, all);
	assert.equal(readdirSync(path.join(cwd, target)).filter((name) => /^feature/i.test(name)).length, PACKAGES);
	return elapsed;
}

/** Each case once, so that whatever else the machine does falls on all of them alike. */
async function playRound({ url }: Verdaccio): Promise<Record<string, number>> {
	const config = {
		registries: { studio: { url } },
		dependencies: Object.fromEntries(NAMES.map((name) => [name, {}])),
	};
	const ladingFiles = { "lading.json": JSON.stringify(config) };
	const npmFiles = {
		"package.json": JSON.stringify({
			dependencies: Object.fromEntries(NAMES.map((name) => [name.toLowerCase(), "*"])),
		}),
	};
	const withLock = (files: Files, from: string, lock: string) =>
		folderWith({ ...files, [lock]: readFileSync(path.join(from, lock)) });

	const home = folderWith();
	const npmFlags = [
		"--registry",
		url,
		"--cache",
		path.join(home, "npm"),
		"--no-audit",
		"--no-fund",
		"--no-update-notifier",
		"--ignore-scripts",
	];
	const lading = (game: string) => time([LADING, "install"], game, home, "lading_packages/_Installed");
	const npm = (game: string, ...more: string[]) =>
		time([findNpm(), "install", "--prefix", game, ...npmFlags, ...more], game, home, "node_modules");

	const [game, npmGame] = [folderWith(ladingFiles), folderWith(npmFiles)];
	return {
		"`lading install`, empty store, no lock": await lading(game),
		"`npm install`, empty cache, no lock": await npm(npmGame),
		"`lading install`, warm store, locked": await lading(withLock(ladingFiles, game, "lading.lock.json")),
		"`npm install --prefer-offline`, warm cache, locked": await npm(
			withLock(npmFiles, npmGame, "package-lock.json"),
			"--prefer-offline",
		),
		"`lading install`, nothing to do": await lading(game),
	};
}

/** Installs the same archives with Lading and with npm, from a Verdaccio on loopback. Returns a Markdown table. */
export async function benchInstall(): Promise<string> {
	const verdaccio = await startVerdaccio();
	try {
		await fill(verdaccio);
		const rounds: Record<string, number>[] = [];
		for (let round = 0; round < ROUNDS; round++) rounds.push(await playRound(verdaccio));
		const rows = Object.keys(rounds[0]).map((name) => [name, withSpread(rounds.map((round) => round[name]))]);
		return markdownTable([`${PACKAGES} packages of ${MODULES + 2} files`, "ms"], ...rows);
	} finally {
		await verdaccio.stop();
	}
}
