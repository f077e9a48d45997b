import assert from "node:assert/strict";
import { test } from "node:test";
import { ownPath } from "../../cli/support/own-files.js";
import type { SpecOutcome } from "../../headless-jobs/protocol.js";
import { buildGame, SPECS } from "../../scripts/targets.mjs";
import { lading } from "./support/cli.mjs";

await buildGame(SPECS);

for (const signals of ["deferred", "immediate"]) {
	const { stdout, stderr } = await lading(["test", ownPath(SPECS), "--json", "--signals", signals]);
	assert.notEqual(stdout, "", stderr);
	const { results, focused } = JSON.parse(stdout) as SpecOutcome;

	test(`with ${signals} signals, specs run on both sides and none is focused`, () => {
		assert.equal(focused, false);
		assert.deepEqual(new Set(results.map(({ side }) => side)), new Set(["server", "Player1"]));
	});
	for (const { name, status, errors } of results) {
		test(`${name} (${signals})`, () => assert.equal(status, "passed", errors.join("\n")));
	}
}
