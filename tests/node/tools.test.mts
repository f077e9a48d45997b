import assert from "node:assert/strict";
import { chmodSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { TOOLS } from "../../cli/project/tools/tool-specs.js";
import { ownPath } from "../../cli/support/own-files.js";
import { lading } from "./support/cli.mjs";
import { folderWith, luauPackage } from "./support/files.mjs";

const skip = process.platform === "win32" && "the stand-in tools are shell scripts";

/** Runs `lading run` where the only tools are these scripts. A Rojo that is chosen fails, and says which it is. */
function runWith(scripts: Record<string, string>) {
	const home = folderWith(
		Object.fromEntries(Object.entries(scripts).map(([name, body]) => [`bin/${name}`, `#!/bin/sh\n${body}`])),
	);
	for (const name of Object.keys(scripts)) chmodSync(path.join(home, "bin", name), 0o755);
	const env = {
		PATH: path.join(home, "bin"),
		HOME: home,
		XDG_CACHE_HOME: path.join(home, "cache"),
		ROKIT_ROOT: undefined,
		AFTMAN_ROOT: undefined,
	};
	return lading(["run", folderWith(luauPackage("A"))], { env });
}

const rojo = (version: string, from: string) =>
	`[ "$1" = --version ] && echo Rojo ${version} && exit 0; echo from ${from} >&2; exit 1`;
const installer = (from: string, folder: string) =>
	`[ "$1" = --version ] && echo 1.0.0 && exit 0
	echo progress; /bin/mkdir -p ${folder}; printf '#!/bin/sh\\n%s' '${rojo("7.7.1", from)}' > ${folder}/rojo; /bin/chmod +x ${folder}/rojo`;
const cargo = installer("cargo", "$XDG_CACHE_HOME/lading/tools/rojo-7.7.1/bin");

test("a tool comes from PATH if it fits, else from Rokit or Aftman, else from cargo", { skip }, async () => {
	const old = rojo("7.4.0", "PATH");
	assert.match((await runWith({ rojo: rojo("7.8.0", "PATH"), cargo })).stderr, /from PATH/);
	assert.match(
		(await runWith({ rojo: old, rokit: installer("rokit", "$HOME/.rokit/bin"), cargo })).stderr,
		/from rokit/,
	);
	assert.match((await runWith({ aftman: installer("aftman", "$HOME/.aftman/bin"), cargo })).stderr, /from aftman/);
	const built = await runWith({ rojo: old, rokit: "echo 1.0.0", cargo });
	assert.match(built.stderr, /Building Rojo 7\.7\.1[\s\S]*progress[\s\S]*from cargo/);
	assert.equal(built.stdout, "");
});

test("failing all three, a message says what to install", { skip }, async () => {
	const { status, stderr } = await runWith({ rojo: rojo("7.4.0", "PATH") });
	assert.equal(status, 2);
	assert.match(stderr, /needs Rojo \^7\.7\.0, but the one on PATH is 7\.4\.0[\s\S]*Rokit, Aftman or Rust's cargo/);
});

test("aftman.toml pins the versions that cargo would build", () => {
	const manifest = readFileSync(ownPath("aftman.toml"), "utf8");
	for (const [name, { version }] of Object.entries(TOOLS)) assert.ok(manifest.includes(`/${name}@${version}"`), name);
});
