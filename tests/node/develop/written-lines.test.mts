import assert from "node:assert/strict";
import { appendFileSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { FileLinks } from "../../../cli/project/file-links.js";
import { findGame } from "../../../cli/project/find-game.js";
import { locateInLoader } from "../../../cli/project/lines/loader-lines.js";
import { recordingLines } from "../../../cli/project/typescript.js";
import { removeTree } from "../../../cli/support/file-tree.js";
import { fingerprint } from "../../../cli/support/fingerprint.js";
import { ownPath } from "../../../cli/support/own-files.js";
import type { SpecResult } from "../../../headless-jobs/protocol.js";
import { lading, runNode } from "../support/cli.mjs";
import { folderWith, luauPackage, readIn, replaceIn, writeFiles } from "../support/files.mjs";
import { readLcov } from "../support/lcov.mjs";
import { newTypeScriptGame } from "../support/typescript-game.mjs";
import { FAILING, lineMarked, SAMPLE } from "./written-lines-sample.mjs";

const SERVER = "src/packages/Hello/server";
const IN_GAME = "ServerScriptService.Game.packages.Hello.server";
const PLUGINS = `"plugins": [{ "transform": "./transformer.cjs" }],`;

/** Puts a statement at the top of one file. roblox-ts then compiles every file from a reprint, without its blank lines. */
const TRANSFORMER = `module.exports = (program, config, { ts }) => ({ factory }) => (file) => {
	if (!file.fileName.endsWith("transformed.ts")) return file;
	const call = factory.createCallExpression(factory.createIdentifier("print"), [], []);
	return factory.updateSourceFile(file, [factory.createExpressionStatement(call), ...file.statements]);
};`;

const SPEC = `/// <reference types="@rbxts/testez/globals" />
import * as sample from "./sample";

export = () => {
${FAILING.map((name) => `\tit("${name}", () => void sample.${name}());`).join("\n")}
};`;

// The tests share one game and build on each other, as compiling is slow.
const cwd = writeFiles(newTypeScriptGame(), {
	"transformer.cjs": TRANSFORMER,
	[`${SERVER}/sample.tsx`]: `\uFEFF${SAMPLE.replaceAll("\n", "\r\n")}`,
	[`${SERVER}/sample.spec.ts`]: SPEC,
	[`${SERVER}/transformed.ts`]: `\n\nexport const value = math.random();`,
});
replaceIn(cwd, "tsconfig.json", `"strict": true,`, `"strict": true, "jsx": "react", "jsxFactory": "make", ${PLUGINS}`);

/** For each failing function, the `Path:line` of the Luau at which it threw. */
const thrownAt = new Map<string, string>();

/** With the game's folder left out, and `/` on Windows too. */
const link = (links: FileLinks, text: string) =>
	links.link(text).replaceAll(`${cwd}${path.sep}`, "").replaceAll(path.sep, "/");

test("JSON, JUnit and coverage name the lines that were written, through a transformer", async () => {
	const flags = ["--json", "--junit", "results.xml", "--coverage"];
	const { stdout, all } = await lading(["test", `${SERVER}/sample.spec.ts`, ...flags], { cwd });
	assert.ok(stdout.startsWith("{"), all);
	const { results, locations } = JSON.parse(stdout) as { results: SpecResult[]; locations: Record<string, string> };
	for (const name of FAILING) {
		const { errors } = results.find((result) => result.name.endsWith(`> ${name}`))!;
		thrownAt.set(name, /ServerScriptService[\w.]+sample:\d+(?=: attempt)/.exec(errors[0])![0]);
		assert.equal(locations[thrownAt.get(name)!], path.join(`${SERVER}/sample.tsx:${lineMarked(name)}`), name);
	}
	assert.match(readIn(cwd, "results.xml"), /name="statement" .* file="src\S+\/sample\.spec\.ts" line="5"/);

	const files = readLcov(path.join(cwd, "coverage/lcov.info"), path.join(cwd, SERVER));
	for (const name of FAILING.filter((one) => !["field", "element", "elseIf", "doWhile"].includes(one))) {
		assert.equal(files["sample.tsx"][lineMarked(name)], 1, `${name} ran once`);
	}
	for (const name of ["never", "neverCalled"]) assert.equal(files["sample.tsx"][lineMarked(name)], 0, name);
	assert.deepEqual(files["transformed.ts"], { 3: 0 }, "what the compiler and the transformer added is not counted");
});

test("what Lading did not compile is mapped when an error needs it, and no output is touched", () => {
	removeTree(path.join(cwd, "node_modules/.cache/lading/lines"));
	replaceIn(cwd, "tsconfig.json", PLUGINS, "");
	const output = () => fingerprint([path.join(cwd, "out"), path.join(cwd, "include")]);
	const [before, links] = [output(), new FileLinks(findGame(cwd))];
	for (const name of FAILING) {
		assert.equal(link(links, thrownAt.get(name)!), `${SERVER}/sample.tsx:${lineMarked(name)}`, name);
	}
	assert.equal(output(), before);
	assert.equal(
		link(links, `${IN_GAME}.transformed:3`),
		`${SERVER}/transformed.ts (out/packages/Hello/server/transformed.luau:3)`,
		"output that the source no longer compiles to keeps the line of the Luau",
	);
	assert.match(link(links, `${IN_GAME}.sample:1`), /sample\.luau:1\)$/, "and so does a line that the compiler added");
});

test("a source that was edited since it was compiled has no lines", () => {
	const line = Number(thrownAt.get("arrow")!.split(":")[1]);
	const lineOf = () => new FileLinks(findGame(cwd)).lineOf(`${IN_GAME}.sample`, line, { isWorthWaiting: false });
	assert.equal(lineOf(), lineMarked("arrow"));
	appendFileSync(path.join(cwd, SERVER, "sample.tsx"), "// More.");
	assert.equal(lineOf(), undefined);
});

test("a release of roblox-ts that is not known compiles as it would without Lading", async () => {
	const compiler = folderWith({ "package.json": `{ "version": "4.0.0" }`, "out/CLI/cli.js": `console.log("done")` });
	const { all } = await runNode(recordingLines([path.join(compiler, "out/CLI/cli.js")]));
	assert.equal(all, "done\n");
});

test("a line of the joined loader is named by its line in src, unless the game has another loader", () => {
	const [module, built] = [
		"ReplicatedStorage.include.node_modules.@rbxts.lading.calls",
		ownPath("out/calls/init.luau"),
	];
	const lineOf = (file: string, text: string) =>
		readFileSync(file, "utf8")
			.split("\n")
			.findIndex((line) => line.includes(text)) + 1;
	const [game, line] = [findGame(folderWith(luauPackage("A"))), lineOf(built, `debug.info(callback, "sl")`)];
	const expected = `@rbxts/lading/src/calls/trace.ts:${lineOf(ownPath("src/calls/trace.ts"), `debug.info(callback, "sl")`)}`;
	assert.equal(new FileLinks(game).link(`${module}:${line}: failed`), `${expected}: failed`);
	assert.equal(locateInLoader(game, module, line, ownPath("out/plan/init.luau")), undefined, "other code");
	assert.equal(locateInLoader({ kind: "place", file: "game.rbxl" }, module, line), undefined, "a place");
});
