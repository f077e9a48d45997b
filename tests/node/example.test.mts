import assert from "node:assert/strict";
import { test } from "node:test";
import { ownPath } from "../../cli/support/own-files.js";
import type { SpecOutcome } from "../../headless-jobs/protocol.js";
import { buildGame, EXAMPLE, PURCHASE_SPEC } from "../../scripts/targets.mjs";
import { lading } from "./support/cli.mjs";
import { copyOfExample } from "./support/example.mjs";
import { replaceIn } from "./support/files.mjs";

await buildGame(EXAMPLE);

test("the example boots without a warning, and buys nothing by itself", async () => {
	const check = await lading(["check", ownPath(EXAMPLE)]);
	assert.match(check.all, /8 of 8 packages planned, 0 errors, 0 warnings/);
	const { status, stdout } = await lading(["run", ownPath(EXAMPLE), "--players", "2", "--seconds", "3"]);
	assert.equal(status, 0, stdout);
	assert.deepEqual(stdout.match(/^\[.*/gm), ["[Player1] Press G for the admin's tool"]);
});

test("the example passes its specs, with latency and immediate signals", async () => {
	const { status, stdout } = await lading([
		"test",
		ownPath(EXAMPLE),
		"--seed",
		"2",
		"--signals",
		"immediate",
		"--verbose",
	]);
	assert.equal(status, 0, stdout);
	assert.equal(stdout.match(/^\[server\] .*Saved data is kept in memory/gm)?.length, 1);
	assert.match(stdout, /\n16 passed, 0 failed\n$/);
});

test("npm start shows a purchase", async () => {
	const { stdout } = await lading(["test", ...PURCHASE_SPEC], { cwd: ownPath() });
	assert.match(
		stdout,
		/^\[Ann\] > click "Buy a Top Hat for 60"\n\[server\] Sold a Top Hat to Ann\n\[Ann\] > see "40 coins"$/m,
	);
});

/** Each is an edit of a compiled file, the spec that must catch it, and what that says. */
const FAULTS: Record<string, [file: string, old: string | RegExp, edit: string, spec: string, says: RegExp]> = {
	"a gift whose halves are saved apart": [
		"Gifts/Server/Initializer.luau",
		/Lading\.Together\(function\(\)[^]*?end\)/,
		"Wallet:Change(giver, -GIFT) Wallet:Change(taker, GIFT) Lading.SaveNow(taker) Lading.SaveNow(giver)",
		"wherever a crash comes",
		/Expected value "200" \(number\), got "210"/,
	],
	"an admin's tool for everyone": [
		"Admin/Server/Initializer.luau",
		"Admin:Audience",
		"Admin:IsAdmin",
		"from anyone else",
		/Player2 to see "100 coins"[^]*"500 coins"/,
	],
};

async function failuresOf(cwd: string, ...args: string[]) {
	const { results } = JSON.parse((await lading(["test", "--json", ...args], { cwd })).stdout) as SpecOutcome;
	return results.filter(({ status }) => status === "failed");
}

for (const [fault, [file, old, edit, spec, says]] of Object.entries(FAULTS)) {
	test(`the play specs catch ${fault}`, async () => {
		const cwd = copyOfExample();
		replaceIn(cwd, `out/packages/${file}`, old, edit);
		const failures = await failuresOf(cwd, "--grep", spec);
		assert.equal(failures.length, 1);
		assert.match(failures[0].errors[0], says);
	});
}

test("--seeds catches a race that only some seeds show, and its command repeats it", async () => {
	const cwd = copyOfExample();
	// Right only if the hat happens to reach this client no later than the message about it.
	const edit = `$1{Players[sale.Buyer].Character.ShopHat:GetAttribute("Hat")}`;
	replaceIn(cwd, "out/packages/Hud/Client/Initializer.luau", /(news\.Text = .* bought a )\{sale\.Hat\}/, edit);
	const flags = ["--grep", "sells a hat", "--seeds", "12", "--signals", "deferred"];
	const [{ failedIn, errors, repeat }] = await failuresOf(cwd, ...flags);
	assert.match(errors[0], /its listener of Sold threw: .*ShopHat/);
	assert.ok(failedIn!.length < 12);
	const [, , ...args] = repeat!.match(/"[^"]*"|\S+/g)!.map((word) => word.replaceAll('"', ""));
	assert.deepEqual(
		(await failuresOf(cwd, ...args)).map((failure) => failure.errors),
		[errors],
	);
});
