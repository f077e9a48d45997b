// Checks the exported Luau types, the templates and the manual's samples with Luau's own analyzer, under both solvers.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { listFiles, writeFileSet } from "../cli/support/file-set.js";
import { ownPath } from "../cli/support/own-files.js";
import { scratchPath } from "../cli/support/scratch.js";
import { findAnalyzer } from "./luau-analyzer.mjs";
import { PAGES, samplesIn } from "./manual.mjs";

const CASES = "tests/luau-types";
const SOLVERS = { old: "--fflags=LuauSolverV2=false", new: "--fflags=LuauSolverV2=true" };
/** A line that ends in this must be a type error, and no other may be. */
const REFUSED = /-- refused$/;

const read = (file: string): string => readFileSync(ownPath(file), "utf8");

function luauIn(folder: string): [string, string][] {
	return [...listFiles(ownPath(folder)).keys()]
		.filter((file) => file.endsWith(".luau"))
		.map((file) => [`${folder}/${file}`, read(`${folder}/${file}`)]);
}

function collectSources(): Map<string, string> {
	const samples = PAGES.flatMap((page) =>
		[...samplesIn(page)].flatMap(([file, text]): [string, string][] =>
			file.endsWith(".luau") ? [[`${page}/${file}`, text]] : [],
		),
	);
	return new Map([
		["src/Loader.luau", read("src/Loader.luau")],
		...luauIn(CASES),
		...luauIn("templates/luau/package"),
		...luauIn("templates/luau/bare"),
		// What a sample of that page takes from a new game.
		["docs/testing.md/src/Packages/Hello/Shared/Greet.luau", read("templates/luau/package/Shared/Greet.luau")],
		// That page continues the tutorial's game.
		...samples
			.filter(([file]) => file.startsWith("docs/tutorial.md/src/Packages/Wallet/"))
			.map(([file, text]): [string, string] => [file.replace("tutorial.md", "tutorial-trade.md"), text]),
		...samples,
	]);
}

/** The analyzer knows neither Roblox's types nor its instances, so each file imports the first, and requires by path. */
function forAnalyzer(file: string, source: string, roblox: string): string {
	const pathTo = (other: string): string =>
		`"./${path.posix.relative(path.posix.dirname(file), other)}"`.replace('"./../', '"../');
	const text = source
		.replace(/^--!\w+$/m, "")
		.replaceAll("require(game.ReplicatedStorage.Lading)", `require(${pathTo("src/Loader")})`)
		.replace(/require\(script((?:\.\w+)+)\)/g, (_, steps: string) => {
			const names = steps.split(".").map((name) => (name === "Parent" ? ".." : name));
			return `require(${pathTo(path.posix.join(file, ...names))})`;
		});
	if (file === `${CASES}/roblox.luau`) return text;
	const types = [...roblox.matchAll(/^export type (\w+) =/gm)].map(([, name]) => `type ${name} = Roblox.${name}`);
	const globals = [...roblox.matchAll(/^\t(\w+) = /gm)].map(([, name]) => `local ${name} = Roblox.${name}`);
	// On the first line, so that no line moves.
	return `local Roblox = require(${pathTo(`${CASES}/roblox`)}) ${[...types, ...globals].join(" ")}; ${text}`;
}

function findFaults(solver: string, folder: string, sources: ReadonlyMap<string, string>): string[] {
	const args = [solver, "--formatter=gnu", ...sources.keys()];
	const { stdout, stderr, status } = spawnSync(findAnalyzer(), args, {
		cwd: folder,
		encoding: "utf8",
		maxBuffer: Infinity,
	});
	if (status !== 0 && status !== 1) return [`The analyzer failed: ${stderr}`];
	const errors = new Map<string, string>();
	for (const [, file, line, message] of (stdout + stderr).matchAll(
		/^(.+?):(\d+)\.\d+-\d+\.\d+: (?:Type|Syntax)Error: (.*)$/gm,
	)) {
		errors.set(`${path.relative(folder, path.resolve(folder, file)).replaceAll(path.sep, "/")}:${line}`, message);
	}
	const refusals = [...sources].flatMap(([file, text]) =>
		text.split("\n").flatMap((line, index) => (REFUSED.test(line) ? `${file}:${index + 1}` : [])),
	);
	return [
		...refusals.filter((at) => !errors.has(at)).map((at) => `${at}: this should be a type error`),
		...[...errors].filter(([at]) => !refusals.includes(at)).map(([at, message]) => `${at}: ${message}`),
	];
}

const sources = collectSources();
const folder = scratchPath("luau-types");
const { globals } = JSON.parse(read("templates/luau/game/.luaurc.template")) as { globals: string[] };
const files = [...sources].map(([file, text]) => [file, forAnalyzer(file, text, sources.get(`${CASES}/roblox.luau`)!)]);
files.push([".luaurc", JSON.stringify({ languageMode: "strict", lint: { "*": false }, globals })]);
writeFileSet(folder, new Map(files.map(([file, text]) => [file, Buffer.from(text)])));

for (const [name, solver] of Object.entries(SOLVERS)) {
	const faults = findFaults(solver, folder, sources);
	for (const fault of faults) console.log(fault);
	console.log(`The ${name} solver: ${sources.size} files, ${faults.length} faults`);
	if (faults.length > 0) process.exitCode = 1;
}
