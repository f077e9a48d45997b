import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { mock } from "node:test";
import { installGame, type InstallOptions } from "../../../../cli/sharing/install/install.js";
import { UserError } from "../../../../cli/support/errors.js";
import { lading } from "../../support/cli.mjs";
import { folderWith, writeFiles, type Files } from "../../support/files.mjs";

/** Keeps a test away from the user's own store, tokens and proxy. */
export function isolatedEnv(home: string) {
	return {
		LADING_HOME: home,
		npm_config_userconfig: path.join(home, "npmrc"),
		npm_config_noproxy: "127.0.0.1,localhost",
	};
}

/** A game with a lading.json, and a store of its own unless it is given one. */
export class Game {
	readonly folder: string;

	constructor(
		config: object | string | Uint8Array,
		files: Files = {},
		readonly home = folderWith(),
	) {
		this.folder = folderWith(files);
		this.configure(config);
	}

	static using({ url }: { url: string }, dependencies: object, files?: Files, home?: string) {
		return new Game({ registries: { studio: { url } }, dependencies }, files, home);
	}

	configure(config: object | string | Uint8Array) {
		const isRaw = typeof config === "string" || config instanceof Uint8Array;
		this.write({ "lading.json": isRaw ? config : JSON.stringify(config, undefined, "\t") });
	}

	dependOn(dependencies: object) {
		this.configure({ ...JSON.parse(this.read("lading.json")), dependencies });
	}

	at(file: string) {
		return path.join(this.folder, file);
	}

	has(file: string) {
		return existsSync(this.at(file));
	}

	read(file: string) {
		return readFileSync(this.at(file), "utf8");
	}

	write(files: Files) {
		writeFiles(this.folder, files);
	}

	locked(): string[] {
		return Object.keys(JSON.parse(this.read("lading.lock.json")).packages);
	}

	/** The built command, in a process of its own. */
	run(...args: string[]) {
		return lading(args, { cwd: this.folder, env: isolatedEnv(this.home) });
	}

	async succeed(...args: string[]) {
		const { status, all } = await this.run(...args);
		assert.equal(status, 0, all);
		return all;
	}

	/** A command's function in this process, which is ten times as fast. Returns what it printed. */
	async call(command: () => Promise<void>) {
		const lines: string[] = [];
		const mocks = (["log", "error"] as const).map((name) =>
			mock.method(console, name, (line: string) => lines.push(line)),
		);
		const cwd = process.cwd();
		Object.assign(process.env, isolatedEnv(this.home));
		process.chdir(this.folder);
		try {
			await command();
			return lines.join("\n");
		} finally {
			process.chdir(cwd);
			for (const method of mocks) method.mock.restore();
		}
	}

	install(options: InstallOptions = {}) {
		return this.call(() => installGame(this.folder, options));
	}

	/** Asserts that the command fails with such a message, and leaves every file of the game as it was. */
	async refuses(expected: RegExp, command: InstallOptions | (() => Promise<void>) = {}) {
		const before = snapshot(this.folder);
		const attempt = typeof command === "function" ? this.call(command) : this.install(command);
		const error = await attempt.then(assert.fail, (thrown: unknown) => thrown);
		if (!(error instanceof UserError)) throw error;
		assert.match(error.message, expected);
		assert.deepEqual(snapshot(this.folder), before);
		return error;
	}
}

/** Differs once anything under the folder has been written, even with the same contents. */
export function snapshot(folder: string) {
	return readdirSync(folder, { recursive: true, encoding: "utf8" })
		.sort()
		.map((file) => {
			const { mtimeMs, size, ino } = statSync(path.join(folder, file));
			return `${file} ${size} ${mtimeMs} ${ino}`;
		});
}
