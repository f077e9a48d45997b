import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { rojoBuild } from "../../cli/project/tools/rojo.js";
import { ownPath } from "../../cli/support/own-files.js";
import { lading } from "./support/cli.mjs";
import { folderWith, luauPackage } from "./support/files.mjs";

const SAYS_INIT = `return { Init = function(_, _, context) print("Init", context.Name) end }`;

test("a place with only Lading.rbxm and packages boots on the server and on clients", async () => {
	const tree = {
		$className: "DataModel",
		ServerScriptService: { Lading: { $path: ownPath("Lading.rbxm"), Packages: { $path: "Packages" } } },
	};
	const folder = folderWith({
		"default.project.json": JSON.stringify({ name: "place", tree }),
		...luauPackage("Hud", { needs: `"Wallet"`, client: SAYS_INIT }),
		...luauPackage("Wallet", { server: SAYS_INIT, client: SAYS_INIT }),
	});
	const place = path.join(folder, "place.rbxl");
	rojoBuild(path.join(folder, "default.project.json"), place);
	const { status, stdout } = await lading(["run", place, "--players", "2"]);
	assert.equal(status, 0, stdout);
	assert.match(stdout, /^\[server\] Init Wallet$/m);
	for (const player of ["Player1", "Player2"]) {
		assert.ok(stdout.includes(`[${player}] Init Wallet\n[${player}] Init Hud\n`), stdout);
	}
});
