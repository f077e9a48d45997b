import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { ownPath } from "../../cli/support/own-files.js";
import { countMembers } from "../../scripts/count-members.mjs";

test("at most one in twenty members of the commonest classes throws, and the docs give the count", () => {
	const { members, throwing } = countMembers();
	assert.ok(throwing.includes("BasePart.UnionAsync"));
	assert.ok(throwing.length <= members / 20, throwing.join(" "));
	const figure = `${throwing.length} of their ${members.toLocaleString("en")} members`;
	assert.ok(readFileSync(ownPath("docs/headless.md"), "utf8").includes(figure), figure);
});
