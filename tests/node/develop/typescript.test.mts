import assert from "node:assert/strict";
import { copyFileSync, readFileSync, unlinkSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import type { Verdict } from "../../../cli/check/check-game.js";
import { ownPath } from "../../../cli/support/own-files.js";
import { runNode } from "../support/cli.mjs";
import { folderWith, writeFiles } from "../support/files.mjs";
import { packCheckout, QUIETLY, runProgram } from "../support/programs.mjs";
import { STOCK_PROJECT } from "./stock-project.mjs";

// The tests share one project and build on each other, as installing and compiling are slow.
const cwd = folderWith(STOCK_PROJECT);
const lading = (...args: string[]) => runNode(["node_modules/@rbxts/lading/bin/lading.mjs", ...args], { cwd });
const PACKAGES = "src/server/packages";

/** Runs the manual's npm commands, and writes each of its examples that begins with a path. */
function followTheManual() {
	const manual = readFileSync(ownPath("docs", "typescript.md"), "utf8");
	const tarball = packCheckout();
	copyFileSync(tarball, path.join(cwd, path.basename(tarball)));
	for (const [, args] of manual.matchAll(/^npm (install .*)$/gm)) {
		runProgram(cwd, "npm", ...args.split(" "), ...QUIETLY);
	}
	for (const [, file, source] of manual.matchAll(/^```ts\n\/\/ (src\/\S+)\n([^]*?)^```/gm)) {
		writeFiles(cwd, { [file.replace(/^src\/(server\/)?/, "src/server/")]: source });
	}
}

function metadata(name: string, version: string, dependencies: string) {
	const fields = `Description: "", Author: "", Package: script.Parent, Dependencies: [${dependencies}]`;
	return `export default {\nName: "${name}",\nVersion: ${version},\n${fields} };`;
}

const HUD = {
	[`${PACKAGES}/Hud/metadata.ts`]: `\uFEFF${metadata("Hud", `"1.0.0"`, `"Wallet"`).replaceAll("\n", "\r\n")}`,
	[`${PACKAGES}/Hud/shared/index.ts`]: Buffer.from(`\uFEFFexport const TITLE = "Café";`, "utf16le"),
	[`${PACKAGES}/Hud/server/initializer.ts`]: `export interface Secret { value: number }\nexport function Init() {}`,
	[`${PACKAGES}/Hud/client/initializer.ts`]: `
		import { Version, type Hook } from "@rbxts/lading";
		import { format } from "server/packages/Wallet/shared/money";
		import { sayFrom } from "shared/module";
		import { Secret } from "../server/initializer";
		import { TITLE } from "../shared";
		const secret: Secret = { value: 7 };
		export const Init: Hook = (_root, _packages, context) =>
			print(sayFrom(TITLE), format(secret.value, "Hats"), context.Import("Wallet").format === format, typeOf(Version));`,
	"src/server/play-typing.ts": `
		import type { Play } from "@rbxts/lading";
		type Refuses<Call extends (...args: never[]) => unknown, Args> = Args extends Parameters<Call> ? false : true;
		type Server = ReturnType<Play>;
		type Client = ReturnType<Server["Join"]>;
		export const typed = (server: Server): [number, string, Part] => [
			server.Run((side) => side.PlaceId),
			server.Join().Import("Wallet").format(1, ""),
			server.WaitUntil(() => undefined as Part | undefined),
		];
		export const refusals: [
			Refuses<Server["Join"], [{ UserId: string }]>,
			Refuses<Client["MoveTo"], [string]>,
			Refuses<Client["WalkTo"], [string]>,
			Refuses<Client["Hold"], [Enum.KeyCode]>,
			Refuses<Client["Press"], ["NoSuchKey"]>,
			Refuses<Client["Click"], [Frame]>,
		] = [true, true, true, true, true, true];`,
	// This compiles only if the types are exactly these.
	"src/server/typing.ts": `
		import type { ClientConfigOf, ConfigOf, Context, Root } from "@rbxts/lading";
		import type metadata from "./packages/Wallet/metadata";
		type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
		declare const context: Context;
		const imports = () => ({ known: context.Import("Wallet").format(1, ""), other: context.Import("Other") });
		export const proofs: [
			Same<ConfigOf<typeof metadata>, { readonly Currency: string; readonly StartingBalance: number }>,
			Same<ClientConfigOf<typeof metadata>, { readonly Currency: string }>,
			Same<Root["Balances"], Map<Player, number>>,
			Same<ReturnType<typeof imports>, { known: string; other: unknown }>,
		] = [true, true, true, true];`,
};

test("a stock game project that follows the manual boots its packages on the server and a client", async () => {
	followTheManual();
	writeFiles(cwd, HUD);
	assert.equal((await lading("new", "Pets", "--ts")).status, 0);
	const { status, all } = await lading("run");
	assert.equal(status, 0, all);
	for (const line of [
		"[server] Hi from main.server.ts",
		"[server] Players start with 100 Gems",
		"[server] Hello, Pets!",
		"[Player1] Player1 sees 0 Gems",
		"[Player1] Hi from Café 7 Hats true string",
	]) {
		assert.ok(all.includes(`${line}\n`), `${line}\n${all}`);
	}
	assert.match((await lading("check")).all, /3 of 3 packages planned, 0 errors, 0 warnings/);
	assert.match((await lading("test")).all, /^3 passed, 0 failed$/m);
});

test("check points at the TypeScript, and a client that imports server code fails instead of hanging", async () => {
	writeFiles(cwd, {
		[`${PACKAGES}/Leak/metadata.ts`]: metadata("Leak", "1.10", ""),
		[`${PACKAGES}/Leak/server/initializer.ts`]: Buffer.from(
			`\uFEFFexport const key = 1;\r\n\r\nexport default {\r\n\tInit(root: unknown) { print(root); },\r\n};`,
			"utf16le",
		),
		[`${PACKAGES}/Leak/shared/base.ts`]: "export abstract class Base {\n\taudience() {}\n}",
		[`${PACKAGES}/Heir/metadata.ts`]: metadata("Heir", "1", `"Leak"`),
		[`${PACKAGES}/Heir/server/initializer.ts`]: `import { Service } from "@rbxts/lading";
			import { Base } from "../../Leak/shared/base";
			class Heir extends Base {}
			export = Service(new Heir());`,
		[`${PACKAGES}/Leak/client/initializer.ts`]: [
			`// import { key } from "../server/initializer";`,
			`import { key } from "../server/initializer";`,
			`import { TITLE } from "../../Hud/shared";`,
			"print(key, TITLE);",
		].join("\n"),
	});
	const { problems } = JSON.parse((await lading("check", "--json")).stdout) as Verdict;
	const inLeak = (file = "") => path.relative(`${PACKAGES}/Leak`, file).replaceAll(path.sep, "/");
	assert.deepEqual(
		problems.map(({ Severity, Id, File, Line }) => `${Severity} ${Id} ${inLeak(File)}:${Line}`),
		[
			"error server-require client/initializer.ts:2",
			"warning undeclared-require client/initializer.ts:3",
			"error missing-return client/initializer.ts:undefined",
			"error method-hook server/initializer.ts:4",
			"error misplaced-audience shared/base.ts:2",
			"warning number-version metadata.ts:3",
		],
	);
	assert.match((await lading("run")).stdout, /^Leak .* failed 1\/1 .* stripped-import$/m);
});

test("each of many like faults in one file has its own line, and a service that is not started is named", async () => {
	const serverOnly = ["Bank", "Vault"].flatMap((name) => [
		[`${PACKAGES}/${name}/metadata.ts`, metadata(name, "1", "")],
		[`${PACKAGES}/${name}/shared/net.ts`, "export const first = 1;\nexport const second = 2;"],
		[`${PACKAGES}/${name}/server/initializer.ts`, "export function Init() {}"],
	]);
	writeFiles(cwd, {
		...Object.fromEntries(serverOnly),
		[`${PACKAGES}/Many/metadata.ts`]: metadata("Many", "1", `"Bank", "Vault"`),
		[`${PACKAGES}/Many/client/net.ts`]: "export const own = 0;",
		[`${PACKAGES}/Many/client/initializer.ts`]: [
			`import { own } from "./net";`,
			`import { first } from "../../Bank/shared/net";`,
			`import { first as other } from "server/packages/Vault/shared/net";`,
			`import { second } from "../../Bank/shared/net";`,
			"export function Init() { print(own, first, other, second); }",
		].join("\n"),
		[`${PACKAGES}/Many/server/initializer.ts`]: [
			`import { Service } from "@rbxts/lading";`,
			"class Static { static Init() {} }",
			"class Second { Init() {} }",
			"const main = Service(Static);",
			"Service(new Second());",
			"export = main;",
		].join("\n"),
		[`${PACKAGES}/Bank/server/initializer.ts`]: `import { Service } from "@rbxts/lading";
			class Bank { coins = 0; pay() { this.coins++; } }
			export = Service(Bank);`,
	});
	const { problems } = JSON.parse((await lading("check", "--json")).stdout) as Verdict;
	const foundIn = (name: string) =>
		problems.filter(({ Package }) => Package === name).map(({ Id, Line }) => `${Id}:${Line}`);
	assert.deepEqual(foundIn("Many"), ["unsent-require:2", "unsent-require:3", "unsent-require:4", "idle-service:5"]);
	assert.deepEqual(foundIn("Bank"), ["class-as-service:3"]);
});

test("TypeScript and Luau that become one script are refused, and types for a Luau module are not", async () => {
	const rivals = {
		"src/shared/twin.ts": "",
		"src/shared/twin.luau": "",
		"src/shared/a/index.ts": "",
		"src/shared/a/init.lua": "",
	};
	writeFiles(cwd, { ...rivals, "src/shared/typed.luau": "return {}", "src/shared/typed.d.ts": "export {};" });
	const { status, stderr } = await lading("run");
	for (const file of Object.keys(rivals)) unlinkSync(path.join(cwd, file));
	assert.equal(status, 1);
	assert.match(stderr, /twin\.luau and \S+twin\.ts become one script/);
	assert.match(stderr, /index\.ts and \S+init\.lua become one script/);
	assert.doesNotMatch(stderr, /typed\./);
});

test("a hook written as a method does not compile", async () => {
	const source = [
		`import type { Initializer } from "@rbxts/lading";`,
		"export const annotated: Initializer = { Init() {} };",
		"export const satisfying = { AfterInit() {} } satisfies Initializer;",
		"export class Implementing implements Initializer { [other: string]: unknown; Shutdown() {} }",
		"export const arrow: Initializer = { Init: () => {}, helper() {} };",
		"export class Fields implements Initializer { [other: string]: unknown; Init = () => {}; }",
	];
	writeFiles(cwd, { "src/server/methods.ts": source.join("\n") });
	const { status, stderr } = await lading("check");
	assert.equal(status, 1);
	const errors = [...stderr.matchAll(/methods\.ts:(\d+):\d+ - error (.*)/g)];
	assert.deepEqual(
		errors.map(([, line]) => line),
		["2", "3", "4"],
		stderr,
	);
	for (const [, , message] of errors) assert.match(message, /method/);
});
