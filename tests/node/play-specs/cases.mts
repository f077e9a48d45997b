import assert from "node:assert/strict";
import { test } from "node:test";
import type { SpecOutcome } from "../../../headless-jobs/protocol.js";
import { lading } from "../support/cli.mjs";
import { folderWith, type Files } from "../support/files.mjs";

/** Each is the body of an `it`, in which `server` and `ann` are there already unless it calls `play` itself. */
export interface Cases {
	/** Luau for the top of the spec. */
	readonly helpers: string;
	readonly passing: Record<string, string>;
	/** With what the failure says. */
	readonly failing: Record<string, [string, RegExp]>;
}

/** Runs them all as one play spec of `game`, in one process, and makes a test of each. */
export async function testCases(game: Files, { helpers, passing, failing }: Cases, ...flags: string[]) {
	const bodies = [...Object.entries(passing), ...Object.entries(failing).map(([name, [body]]) => [name, body])];
	const its = bodies.map(([name, body]) => {
		const start = /\bplay\b/.test(body)
			? ""
			: `local server = play() ${/\bann\b/.test(body) ? "local ann = server:Join()" : ""}`;
		return `it(${JSON.stringify(name)}, function() ${start} ${body} end)`;
	});
	const spec = `${helpers} return function(play)\n${its.join("\n")}\nend`;
	const cwd = folderWith({ ...game, "Packages/Desk/Calls.play.spec.luau": spec });
	const { stdout, stderr } = await lading(["test", "--json", ...flags], { cwd });
	assert.notEqual(stdout, "", stderr);
	const { results } = JSON.parse(stdout) as SpecOutcome;
	const resultOf = (title: string) =>
		results.find(({ name }) => name.endsWith(` > ${title}`)) ??
		assert.fail(`It did not run.\n${results[0]?.errors.join("\n")}`);

	for (const title of Object.keys(passing)) {
		test(title, () => assert.equal(resultOf(title).status, "passed", resultOf(title).errors.join("\n")));
	}
	for (const [title, [, says]] of Object.entries(failing)) {
		test(`a play spec fails on ${title}, with its line`, () => {
			const [text = ""] = resultOf(title).errors;
			assert.match(text, says);
			assert.match(text, /Calls\.play\.spec:\d+/);
		});
	}
}
