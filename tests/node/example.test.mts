import assert from "node:assert/strict";
import { test } from "node:test";
import { ownPath } from "../../cli/support/own-files.js";
import { buildGame, EXAMPLE } from "../../scripts/targets.mjs";
import { lading } from "./support/cli.mjs";

await buildGame(EXAMPLE);

for (const signals of ["deferred", "immediate"]) {
	test(`the example boots in order, and a purchase goes there and back (${signals})`, async () => {
		const { status, stdout } = await lading(["run", ownPath(EXAMPLE), "--players", "2", "--signals", signals]);
		const said = (side: string) =>
			stdout.split("\n").flatMap((line) => (line.startsWith(`[${side}] `) ? [line.slice(side.length + 3)] : []));
		assert.equal(status, 0, stdout);
		assert.deepEqual(said("server").slice(0, 4), [
			"Data is ready",
			"Economy is ready",
			"Admin is ready",
			"Shop is ready",
		]);
		assert.ok(said("server").includes("Sold a Top Hat to Player2"));
		const customer = [
			"Shop is ready, with 2 hats",
			"Hud is ready",
			"Bought a Top Hat",
			"No Top Hat: too many requests",
		];
		assert.deepEqual(said("Player1"), ["Admin is ready: press G for coins", ...customer]);
		assert.deepEqual(said("Player2"), customer);
	});
}

test("the example passes check without a warning, and its specs", async () => {
	const check = await lading(["check", ownPath(EXAMPLE)]);
	assert.equal(check.status, 0, check.all);
	assert.doesNotMatch(check.all, /\[Lading\]/);
	assert.match((await lading(["test", ownPath(EXAMPLE)])).stdout, /\n2 passed, 0 failed\n$/);
});
