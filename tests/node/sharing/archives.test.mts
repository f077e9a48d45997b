import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { describe, it } from "node:test";
import { gunzipSync, gzipSync } from "node:zlib";
import { pack, unpack } from "../../../cli/sharing/archive/archive.js";
import { rawArchive, sketchRelease, type RawEntry } from "./support/archives.mjs";
import { Game } from "./support/game.mjs";
import { mockRegistry } from "./support/mock-registry.mjs";

const MIB = 1024 * 1024;
const manifest = { path: "package/package.json", body: JSON.stringify(sketchRelease("Ui", "1.0.0").manifest) };

const holding =
	(...entries: RawEntry[]) =>
	() =>
		rawArchive([manifest, ...entries]);
const named = (...names: string[]) => holding(...names.map((name) => ({ path: `package/${name}` })));
const project = (body: object | string, name = "default.project.json") => ({
	path: `package/${name}`,
	body: typeof body === "string" ? body : JSON.stringify(body),
});
const mapping = ($path: unknown, name?: string) => holding(project({ tree: { Child: { $path } } }, name));

const OUTSIDE = /lies outside the package's folder/;
const ILLEGAL = /is illegal on Windows/;
const REACHES = /the Rojo project \S+ reaches outside the package/;

const REFUSALS: [string, () => Buffer, RegExp][] = [
	["a parent folder", named("../../x.luau"), OUTSIDE],
	["a parent folder behind backslashes", named("a\\..\\..\\x.luau"), OUTSIDE],
	["an absolute path", holding({ path: "/x.luau" }), OUTSIDE],
	["a drive letter", holding({ path: "C:/x.luau" }), OUTSIDE],
	["a second top folder", holding({ path: "other/x.luau" }), OUTSIDE],
	["a symbolic link", holding({ path: "package/x", type: "SymbolicLink", linkpath: "y" }), /"package\/x" is a link/],
	["a hard link", holding({ path: "package/x", type: "Link", linkpath: "package/package.json" }), /is a link/],
	["a pipe", holding({ path: "package/x", type: "FIFO" }), /is not a plain file/],
	["a sparse file", holding({ path: "package/x", type: "SparseFile" }), /is not a plain file/],
	["names that differ in case", named("Api.luau", "api.luau"), /"Api\.luau" and "api\.luau" clash/],
	["folders that differ in case", named("Server/a.luau", "server/b.luau"), /"Server" and "server" clash/],
	["names that differ in Unicode form", named("caf\u00e9", "cafe\u0301"), /clash/],
	["one name twice", named("a.luau", "a.luau"), /clash/],
	["a file that is also a folder", named("a", "a/b.luau"), /clash/],
	["a device's name", named("Shared/CON.luau"), ILLEGAL],
	["a colon", named("ab:c.luau"), ILLEGAL],
	["a trailing dot", named("Shared./a.luau"), ILLEGAL],
	["a control character", named("a\x1b[2J.luau"), /"a\\u001b\[2J\.luau" is illegal/],
	["an overlong name", named("a".repeat(300)), /is too long/],
	["the name of the store's record", named(".lading-entry"), /is reserved/],
	["another package", () => sketchRelease("Shop", "1.0.0").archive, /it holds "shop 1\.0\.0" instead/],
	["another version", () => sketchRelease("Ui", "1.0.1").archive, /it holds "ui 1\.0\.1" instead/],
	["another Metadata name", () => sketchRelease("Shop", "1.0.0", { npmName: "ui" }).archive, /holds "Shop 1\.0\.0"/],
	[
		"a plain npm package",
		() => rawArchive([{ ...manifest, body: '{"name":"ui","version":"1.0.0"}' }]),
		/not a package that/,
	],
	["a project that climbs out", mapping("../../Packages"), REACHES],
	["a nested project that climbs out", mapping({ optional: "a/../../../b" }, "Shared/x.project.jsonc"), REACHES],
	["a project with an absolute path", mapping("/somewhere"), REACHES],
	["a project with a Windows path", mapping("..\\Packages"), REACHES],
	["a project with a path in a list", mapping(["../Packages"]), /\$path that is not a path/],
	["a project with a repeated key", holding(project('{"tree":{"$path":"..","$path":"package.json"}}')), REACHES],
	[
		"a project that makes projects",
		holding(project({ syncRules: [{ pattern: "*.x", use: "project" }] })),
		/sync rule/,
	],
	["a project that includes itself", mapping("."), /includes itself/],
	["a project that lacks its files", mapping("src"), /needs "src", which is not there/],
	["a project that is no JSON", holding(project("{")), /is not a JSON object/],
	[
		"a byte over 64 MiB",
		() => holding({ path: "package/a", body: Buffer.alloc(64 * MIB - manifest.body.length + 1) })(),
		/more than 64 MiB/,
	],
	["a compression bomb", () => Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(MIB)))), /more than 64 MiB/],
	["10,001 entries", named(...Array.from({ length: 10_000 }, (_, index) => `${index}`)), /more than 10,000 entries/],
	["a second layer of compression", () => gzipSync(named()()), /is damaged/],
	["half an archive", () => gzipSync(gunzipSync(named()()).subarray(0, 540)), /is damaged/],
	["no archive at all", () => Buffer.from("<html>"), /not a \.tgz archive/],
];

describe("an archive", () => {
	for (const [title, make, expected] of REFUSALS) {
		it(`is refused for ${title}`, async (t) => {
			const registry = await mockRegistry(t);
			registry.put("ui", "1.0.0", { archive: make() });
			const game = Game.using(registry, { Ui: {} });
			const { message } = await game.refuses(expected);
			assert.match(message, /^Ui 1\.0\.0 from \S+ was refused: /);
			assert.deepEqual(readdirSync(game.home), []);
		});
	}

	it("is accepted at exactly 10,000 entries", () => {
		assert.equal(unpack(named(...Array.from({ length: 9_999 }, (_, index) => `${index}`))()).size, 10_000);
	});

	it("may list its folders, as other packers do", () => {
		const folders = ["package/", "package/Shared/"].map((path): RawEntry => ({ path, type: "Directory" }));
		const files = unpack(rawArchive([...folders, { path: "./package/Shared/a.luau", body: "return 1" }]));
		assert.deepEqual([...files], [["Shared/a.luau", Buffer.from("return 1")]]);
	});

	it("keeps long names, any script and any bytes", () => {
		const files = new Map([
			[`${"deep/".repeat(60)}${"n".repeat(120)}.luau`, Buffer.from("return 1")],
			["Shared/日本語.rbxm", Buffer.from(Array.from({ length: 512 }, (_, index) => index % 256))],
			["empty.txt", Buffer.alloc(0)],
		]);
		assert.deepEqual(unpack(pack(files)), files);
	});
});
