import assert from "node:assert/strict";
import { test } from "node:test";
import type { Verdict } from "../../../cli/check/check-game.js";
import type { RunOutcome } from "../../../headless-jobs/protocol.js";
import type { ProblemReport } from "../../../src/report.js";
import { lading } from "../support/cli.mjs";
import { folderWith, luauPackage, type Files } from "../support/files.mjs";
import { client } from "./lint-cases/case.mjs";
import { HOOK_CASES } from "./lint-cases/hooks.mjs";
import { OTHER_CASES } from "./lint-cases/others.mjs";
import { REQUIRE_CASES } from "./lint-cases/requires.mjs";

const CASES = { ...REQUIRE_CASES, ...HOOK_CASES, ...OTHER_CASES };

const nameOf = (index: number) => `Case${index}`;
const files: Files = {
	...luauPackage("Ui", client()),
	...luauPackage("Bank", { server: "return {}" }),
	"Packages/Ui/Api.luau": "return {}",
	"Packages/Bank/Api.luau": "return {}",
};
Object.values(CASES).forEach((sketch, index) => {
	Object.assign(files, luauPackage(nameOf(index), { server: "return {}", ...sketch }));
	for (const [name, source] of Object.entries({ "Server/Secret.luau": "return {}", ...sketch.files })) {
		files[`Packages/${nameOf(index)}/${name}`] = source;
	}
});

const game = folderWith(files);
const { problems } = JSON.parse((await lading(["check", game, "--json"])).stdout) as Verdict;

Object.entries(CASES).forEach(([title, { finds }], index) => {
	test(`${title}: ${finds.join(", ") || "nothing"}`, () => {
		const own = problems.filter(({ Package }) => Package === nameOf(index));
		assert.deepEqual(
			own.map(({ Severity, Id, Line }) => `${Severity} ${Id}:${Line}`),
			finds,
		);
	});
});

const { sides } = JSON.parse((await lading(["run", game, "--json"])).stdout) as RunOutcome;

test("the names that check takes for hooks are those that a real boot does, with the same advice", () => {
	const advice = (found: readonly ProblemReport[]) =>
		found
			.filter(
				({ Id, Package }) =>
					Id === "unknown-hook" && / beside /.test(Object.keys(CASES)[Number(Package!.slice(4))]),
			)
			.map(({ Package, Message }) => `${Package} ${/Did you mean .*\?/.exec(Message)}`)
			.sort();
	assert.notDeepEqual(advice(problems), [], "some names are taken for hooks");
	assert.deepEqual(advice(problems), advice(sides[0].reports[0].Problems));
});

test("the packages with an error are exactly those that fail a real boot", () => {
	const failed = sides
		.flatMap(({ reports }) => reports[0].Packages)
		.filter(({ Status }) => Status === "failed")
		.map(({ Name }) => Name);
	const accused = problems.filter(({ Severity }) => Severity === "error").map(({ Package }) => Package);
	assert.deepEqual(failed.sort(), accused.sort());
});

test("a library's own server module is not said to belong in Shared", () => {
	const name = nameOf(Object.keys(CASES).indexOf("a nested Server"));
	const { Message } = problems.find(({ Package }) => Package === name)!;
	assert.match(Message, /add "Net\/Server" to KeepOnClient .* or keep that library in ReplicatedStorage/);
	assert.doesNotMatch(Message, /Shared/);
});
