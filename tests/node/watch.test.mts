import assert from "node:assert/strict";
import { chmodSync, cpSync, rmSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { ownPath } from "../../cli/support/own-files.js";
import { stageLibraries } from "../../scripts/targets.mjs";
import { runNode } from "./support/cli.mjs";
import { folderWith, luauPackage, writeFiles } from "./support/files.mjs";
import { linkCompiler } from "./support/typescript-game.mjs";
import { startWatch } from "./support/watch.mjs";

const everywhere = (text: string) => ["server", "Player1", "Player2"].map((side) => `[${side}] ${text}`);
const READS_VALUE = `return { Init = function(_, _, context) print(context.Name, require(context.Folder.Value)) end, Shutdown = function(_, _, context) print("bye", context.Name) end }`;

function luauReader(name: string, root = "Packages") {
	return {
		...luauPackage(name, { server: READS_VALUE, client: READS_VALUE, at: `${root}/${name}` }),
		[`${root}/${name}/Value.luau`]: "return 1",
	};
}

test("saved Luau reaches the server and two clients under a real rojo serve", async () => {
	const folder = folderWith({ ...luauReader("Shop"), ...luauReader("Untouched") });
	const watch = startWatch(folder, "--players", "2");
	let later = "";
	try {
		await watch.until(...everywhere("Untouched 1"), "Watching");
		writeFiles(folder, { "Packages/Shop/Value.luau": "return 2" });
		later += await watch.until(...everywhere("Shop 2"));
		writeFiles(folder, { "Packages/Shop/Value.luau": "return {" });
		later += await watch.until("Shop 1.0.0 was not started", "Value.luau:1:", "[Player2] bye Shop");
		writeFiles(folder, { "Packages/Shop/Value.luau": "return 3" });
		later += await watch.until(...everywhere("Shop 3"));
		writeFiles(folder, luauReader("Pets"));
		later += await watch.until(...everywhere("Pets 1"));
		rmSync(path.join(folder, "Packages/Pets"), { recursive: true });
		later += await watch.until(...everywhere("bye Pets"));
		// That deletion can crash Rojo, which is then started again.
		writeFiles(folder, { "Packages/Shop/Value.luau": "return 4" });
		later += await watch.until(...everywhere("Shop 4"));
	} finally {
		const { status, output } = await watch.interrupt();
		// Windows has no signals to send: the process is simply ended.
		if (process.platform !== "win32") {
			assert.deepEqual([status, /\[server\] bye Untouched/.test(output)], [0, true], output);
		}
	}
	assert.doesNotMatch(later, /Untouched/);
});

function typeScriptReader(name: string) {
	const initializer = `import { t } from "@rbxts/t";
		import { count } from "../../Library/count";
		import { value } from "../value";
		export const Init = () => print("${name}", value, t.number(value), count());`;
	return {
		[`src/packages/${name}/metadata.ts`]: `export = { Name: "${name}", Version: 1, Description: "", Author: "", Package: script.Parent, Dependencies: ["Library"] };`,
		[`src/packages/${name}/value.ts`]: "export const value = 1;",
		[`src/packages/${name}/server/initializer.ts`]: initializer,
		[`src/packages/${name}/client/initializer.ts`]: initializer,
	};
}

test("so does saved TypeScript, where two packages share a library", async () => {
	const folder = folderWith({
		"package.json": `{ "name": "game" }`,
		"tsconfig.json": JSON.stringify({
			extends: ownPath("tsconfig.roblox.json"),
			compilerOptions: { typeRoots: ["node_modules/@rbxts"], rootDir: "src", outDir: "out" },
		}),
		...luauPackage("Library", { at: "src/packages/Library" }),
		"src/packages/Library/count.ts": "let calls = 0; export const count = () => ++calls;",
		...typeScriptReader("First"),
		...typeScriptReader("Second"),
	});
	for (const file of ["default.project.json", "src/main.server.ts"]) {
		cpSync(ownPath("templates/typescript/game", file), path.join(folder, file));
	}
	stageLibraries(folder);
	linkCompiler(folder);

	const watch = startWatch(folder, "--players", "2");
	try {
		const first = await watch.until(...everywhere("Second 1 true 2"), "Watching for changes", "Found 0 errors");
		assert.ok(!first.includes("\x1b["), "the compiler's colours do not reach a pipe");
		writeFiles(folder, { "src/packages/First/value.ts": "export const value = 2;" });
		assert.doesNotMatch(await watch.until(...everywhere("First 2 true 3")), /Second|Invalid module access/);
		writeFiles(folder, { "src/packages/Library/count.ts": "let calls = 10; export const count = () => ++calls;" });
		assert.doesNotMatch(await watch.until(...everywhere("Second 1 true 12")), /Invalid module access/);
	} finally {
		await watch.interrupt();
	}
});

const skip = process.platform === "win32" && "the mock of Rojo is a script";

test("a port is left alone until Rojo says that it holds the port", { skip }, async () => {
	// Stands for another program that took the port: it listens there, but never says so.
	const mock = `#!${process.execPath}
		if (process.argv[2] === "--version") return console.log("Rojo 7.7.1");
		require("node:net").createServer(() => console.error("contacted")).listen(process.argv.at(-1), "127.0.0.1");
		setTimeout(() => process.exit(1), 100);`;
	const bin = folderWith({ rojo: mock });
	chmodSync(path.join(bin, "rojo"), 0o755);
	const follow = `import { followRojo } from ${JSON.stringify(ownPath("cli/play/watch/rojo-serve.ts"))};
		await followRojo("default.project.json", () => {}, new AbortController().signal);`;
	const { stderr } = await runNode(["--import", "tsx", "--input-type=module", "--eval", follow], {
		cwd: ownPath(),
		env: { PATH: bin },
	});
	assert.match(stderr, /`rojo serve` does not start/);
	assert.doesNotMatch(stderr, /contacted/);
});
