import assert from "node:assert/strict";
import { test } from "node:test";
import { samplesIn } from "../../../scripts/manual.mjs";
import { lading } from "../support/cli.mjs";
import { folderWith, luauPackage } from "../support/files.mjs";

const samples = [...samplesIn("docs/play-samples.md")];

test("the manual's game pass, daily reward and lobby pass their specs, under several seeds", async () => {
	const cwd = folderWith({
		...Object.assign(
			{},
			...["Vip", "Daily", "Lobby", "Match"].map((name) =>
				luauPackage(name, { client: "return { Init = function() end }" }),
			),
		),
		...Object.fromEntries(samples.map(([file, text]) => [file.replace("src/", ""), text])),
	});
	const { all } = await lading(["test", "--seeds", "2"], { cwd });
	assert.match(all, /^3 passed, 0 failed$/m, all);
});
