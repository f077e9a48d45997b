import assert from "node:assert/strict";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { describe, it } from "node:test";
import { compareRojoPin } from "../../../cli/project/tools/rojo-pin.js";
import { TOOLS } from "../../../cli/project/tools/tool-specs.js";
import { ownPath } from "../../../cli/support/own-files.js";
import { lading } from "../support/cli.mjs";
import { folderWith, luauPackage } from "../support/files.mjs";
import { ladingOnTerminal, noTerminal } from "../support/terminal.mjs";

const skip = process.platform === "win32" && "the mock tools are shell scripts";

/** A machine whose only tools are these scripts. */
function machineWith(scripts: Record<string, string>, more: NodeJS.ProcessEnv = {}) {
	const home = folderWith(
		Object.fromEntries(Object.entries(scripts).map(([name, body]) => [`bin/${name}`, `#!/bin/sh\n${body}`])),
	);
	for (const name of Object.keys(scripts)) chmodSync(path.join(home, "bin", name), 0o755);
	const homes = { ROKIT_ROOT: undefined, AFTMAN_ROOT: undefined, FOREMAN_HOME: undefined };
	const env = { PATH: path.join(home, "bin"), HOME: home, XDG_CACHE_HOME: home, ...homes, ...more };
	return { cwd: folderWith(luauPackage("A")), env };
}

const runWith = (...machine: Parameters<typeof machineWith>) => lading(["run"], machineWith(...machine));

const versioned = (version: string, body: string) => `[ "$1" = --version ] && echo ${version} && exit 0\n${body}`;
/** When it is chosen, it fails, and says which it is. */
const rojo = (version: string, from: string) => versioned(`Rojo ${version}`, `echo from ${from} >&2; exit 1`);
const putRojo = (from: string, folder: string) =>
	`/bin/mkdir -p ${folder}; printf '#!/bin/sh\\n%s' '${rojo("7.7.1", from)}' > ${folder}/rojo; /bin/chmod +x ${folder}/rojo`;
const manager = (name: string) => versioned("1.0.0", `echo progress; ${putRojo(name, `$HOME/.${name}/bin`)}`);

const compiling = `/bin/mkdir -p "$CARGO_TARGET_DIR"; i=0
	while [ $i -lt 246 ]; do i=$((i + 1)); echo "  Downloaded c$i v1.0.0" >&2; echo "   Compiling c$i v1.0.0" >&2; done`;
const cargo = versioned("1.95.0", `${compiling}; ${putRojo("cargo", "$HOME/lading/tools/rojo-7.7.1/bin")}`);

// As src/util/prompts.rs of Rokit 1.2 and src/tool_storage.rs of Aftman 0.3: without a terminal on stderr both fail,
// and after a "No" Aftman fails, where Rokit installs nothing and ends well.
const untrusting = (name: string, statusAfterNo: number) =>
	versioned(
		"1.0.0",
		`[ -t 2 ] || { echo "The tool has not been marked as trusted" >&2; exit 1; }
		printf 'Trust it? ' >&2; read answer
		[ "$answer" = y ] || exit ${statusAfterNo}
		${putRojo(name, `$HOME/.${name}/bin`)}`,
	);

describe("Rojo and Lune", { skip }, () => {
	it("come from PATH if they fit, else from a tool manager, else from cargo", async () => {
		assert.match((await runWith({ rojo: rojo("7.8.0", "PATH"), cargo })).stderr, /from PATH/);
		for (const name of ["rokit", "aftman", "foreman"]) {
			const { stdout, stderr } = await runWith({ rojo: rojo("7.7.0", "PATH"), [name]: manager(name), cargo });
			assert.match(stderr, new RegExp(`progress[^]*from ${name}`));
			assert.equal(stdout, "");
		}
		assert.match(
			(await runWith({ rokit: manager("rokit"), cargo }, { LADING_USE_CARGO: "1" })).stderr,
			/from cargo/,
		);
	});

	it("are not built when a tool manager does not trust them, and the message says how to", async () => {
		const advice = { rokit: "rokit trust rojo-rbx/rojo lune-org/lune", aftman: "aftman trust lune-org/lune" };
		for (const [name, command] of Object.entries(advice)) {
			const { status, stderr } = await lading(["check"], machineWith({ [name]: untrusting(name, 1), cargo }));
			assert.equal(status, 2);
			assert.ok(stderr.includes(command), stderr);
			assert.equal(stderr.match(/not been marked/g)?.length, 1);
			assert.doesNotMatch(stderr, /Building|or install Rokit/);
		}
	});

	it("are asked about once on a terminal, where a no stands", { skip: noTerminal }, async () => {
		const tools = { rokit: untrusting("rokit", 0), aftman: untrusting("aftman", 1), cargo };
		const refused = await ladingOnTerminal(["check"], { "Trust it?": "n" }, machineWith(tools));
		assert.equal(refused.status, 2);
		assert.match(refused.screen, /but Rokit left it out/);
		assert.doesNotMatch(refused.screen, /Building|Aftman/);
		assert.match((await ladingOnTerminal(["run"], { "Trust it?": "y" }, machineWith(tools))).screen, /from rokit/);
	});

	it("are not installed once the user has interrupted the search for them", async () => {
		const { stderr, status } = await runWith({ rojo: "kill -INT $PPID $$", cargo });
		assert.doesNotMatch(stderr, /Building Rojo/);
		assert.equal(status, null, "the signal ends the command");
	});

	it("show a build's progress in a few lines, and keep its work only while it is unfinished", async () => {
		const isKept = ({ env }) => existsSync(path.join(env.HOME, "lading/tools/rojo-7.7.1/unfinished"));
		const sound = machineWith({ cargo });
		const { stderr } = await lading(["run"], sound);
		assert.match(
			stderr,
			/^Building Rojo 7\.7\.1.*\n( {2}\d0%\n){9}Rojo could not read the project.\nfrom cargo\n$/,
		);
		assert.ok(!isKept(sound));

		const broken = machineWith({
			cargo: versioned("1.95.0", `${compiling}; echo 'error: no linker' >&2; exit 101`),
		});
		const failed = await lading(["check"], broken);
		assert.equal(failed.status, 2);
		assert.match(
			failed.stderr,
			/^Building Rojo.*\n( {2}\d0%\n)+error: no linker\ncargo could not build Rojo.*\n.*\n$/,
		);
		assert.ok(isKept(broken));
	});

	it("are named by every command that lacks them, without a stack trace", async () => {
		for (const command of ["check", "graph", "run", "test", "init new-game", "publish Packages/A --dry-run"]) {
			const { status, stderr } = await lading(command.split(" "), machineWith({ rojo: rojo("7.7.0", "PATH") }));
			assert.equal(status, 2, stderr);
			assert.match(stderr, /^Lading needs (Rojo \^7\.7\.1, but the one on PATH is 7\.7\.0|Lune).*\n.*Rokit.*\n$/);
		}
	});
});

it("aftman.toml and foreman.toml pin the versions that cargo would build", () => {
	const [aftman, foreman] = ["aftman.toml", "foreman.toml"].map((file) => readFileSync(ownPath(file), "utf8"));
	for (const { id, version } of Object.values(TOOLS)) {
		assert.ok(aftman.includes(`"${id}@${version}"`) && foreman.includes(`"${id}", version = "=${version}"`), id);
	}
});

describe("a game's own pin of Rojo", () => {
	const pinned = (files: Record<string, string>) =>
		/(\w+\.toml) asks for Rojo (\S+),/.exec(compareRojoPin(path.join(folderWith(files), "game")) ?? "")?.slice(1);
	const tools = (line: string) => `[tools]\n${line}\n`;

	it("is read as each tool manager writes it", () => {
		const lists = [
			["rokit.toml", '\uFEFF# Ours\r\n[tools]\r\nRojo = "rojo-rbx/rojo@7.4.4" # old\r\n'],
			["aftman.toml", tools(`rojo = 'UpliftGames/rojo@7.4.4'`)],
			["foreman.toml", tools('rojo = { source = "rojo-rbx/rojo", version = "=7.4.4" }')],
			["foreman.toml", '[tools.rojo]\ngithub = "rojo-rbx/rojo"\nversion = ">=7.4.4, <8"'],
		];
		for (const [name, text] of lists) assert.deepEqual(pinned({ [`game/${name}`]: text }), [name, "7.4.4"]);
	});

	it("is the nearest one that names Rojo, and is not mentioned if it agrees", () => {
		const above = { "aftman.toml": tools('rojo = "rojo-rbx/rojo@7.7.0"') };
		const without = tools('wally = "UpliftGames/wally@0.3.2"');
		assert.deepEqual(pinned({ ...above, "game/rokit.toml": without }), ["aftman.toml", "7.7.0"]);
		assert.equal(pinned({ ...above, "game/rokit.toml": tools('rojo = "rojo-rbx/rojo@7.7.1"') }), undefined);
		assert.equal(pinned({ "game/rokit.toml": "[tools" }), undefined);
	});
});
