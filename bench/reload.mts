import { setTimeout as sleep } from "node:timers/promises";
import { ownPath } from "../cli/support/own-files.js";
import { LADING, runNode } from "../tests/node/support/cli.mjs";
import { folderWith, luauPackage, writeFiles } from "../tests/node/support/files.mjs";
import { newTypeScriptGame } from "../tests/node/support/typescript-game.mjs";
import { startWatch } from "../tests/node/support/watch.mjs";
import { markdownTable, withSpread } from "./figures.mjs";
import { seededGraph } from "./graph.mjs";

const ROUNDS = 15;
const COMMAND_ROUNDS = 5;
const TRIVIAL = "return { Init = function() end }";
const printing = (text: string): string => `return { Init = function() print("${text}") end }`;

/** Saves code that makes a client print this text. */
type Edit = (text: string) => void;

/** From saving a file to its new code running on a client, under the real `rojo serve`. */
async function timeWatch(folder: string, edit: Edit, ...whenReady: string[]): Promise<number[]> {
	edit("booted");
	const watch = startWatch(folder);
	const times: number[] = [];
	try {
		await watch.until("[Player1] booted", "Watching", ...whenReady);
		for (let round = 0; round < ROUNDS; round++) {
			await sleep(500);
			const saved = performance.now();
			edit(`edit ${round}.`);
			await watch.until(`[Player1] edit ${round}.`);
			times.push(performance.now() - saved);
		}
	} finally {
		await watch.interrupt();
	}
	return times;
}

async function timeCommand(cwd: string, args: string[], edit?: Edit): Promise<number[]> {
	const times: number[] = [];
	for (let round = 0; round < COMMAND_ROUNDS; round++) {
		edit?.(`${args.length} ${round}`);
		const began = performance.now();
		const { status, all } = await runNode(args, { cwd });
		if (status !== 0) throw new Error(all);
		times.push(performance.now() - began);
	}
	return times;
}

function luauGame(): string {
	const packages = seededGraph(100).map((needs, index) =>
		luauPackage(`P${index}`, {
			needs: needs.map((other) => `"P${other}"`).join(),
			server: TRIVIAL,
			client: TRIVIAL,
		}),
	);
	return folderWith(Object.fromEntries(packages.flatMap((files) => Object.entries(files))));
}

export async function benchReload(): Promise<string> {
	const [luau, typed] = [luauGame(), newTypeScriptGame()];
	const editLuau: Edit = (text) => writeFiles(luau, { "Packages/P50/Client/Initializer.luau": printing(text) });
	const editTyped: Edit = (text) =>
		writeFiles(typed, {
			"src/packages/Hello/shared/greet.ts": `export const greet = (_greeting: string, _name: string) => "${text}";`,
		});
	const compiler = ownPath("node_modules/roblox-ts/out/CLI/cli.js");
	return markdownTable(
		["After an edit", "ms"],
		["Luau, 100 packages: to new client code under `--watch`", withSpread(await timeWatch(luau, editLuau))],
		[
			"TypeScript: to new client code under `--watch`",
			withSpread(await timeWatch(typed, editTyped, "Found 0 errors")),
		],
		["TypeScript: `rbxtsc` alone", withSpread(await timeCommand(typed, [compiler], editTyped))],
		["TypeScript: `lading run`", withSpread(await timeCommand(typed, [LADING, "run"], editTyped))],
		["TypeScript: `lading run` again, with no edit", withSpread(await timeCommand(typed, [LADING, "run"]))],
	);
}
