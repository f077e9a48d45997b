import { availableParallelism } from "node:os";
import { finished } from "node:stream/promises";
import { run } from "node:test";
import { spec } from "node:test/reporters";
import { findTool } from "../cli/project/tools/find-tool.js";
import { listFiles } from "../cli/support/file-set.js";
import { ownPath } from "../cli/support/own-files.js";
import { bundleTests } from "./bundle-tests.mjs";
import { buildModel, buildPackage } from "./targets.mjs";

/** A file may run a TypeScript compiler, which takes most of a gigabyte. */
const MAX_FILES_AT_ONCE = 6;

// `npm test -- watch` runs only the files with "watch" in their path.
const filters = process.argv.slice(2);
const names = [...listFiles(ownPath("tests/node")).keys()].filter((name) => name.endsWith(".test.mts"));
const chosen = names.filter((name) => filters.length === 0 || filters.some((filter) => name.includes(filter))).sort();

const unmatched = filters.find((filter) => !names.some((name) => name.includes(filter)));
if (unmatched !== undefined) {
	console.error(`No test file has "${unmatched}" in its path.`);
	process.exit(2);
}

console.log(`On Node ${process.version}`);
await buildPackage();
await buildModel();
findTool("lune");
const files = await bundleTests(chosen);
// The test files' processes inherit these flags.
process.execArgv = ["--enable-source-maps"];
// With this set, Node takes three times as long to start. Only the tests that install from npm need it, and put it back.
process.env.REGISTRY_CA_CERTS = process.env.NODE_EXTRA_CA_CERTS ?? "";
delete process.env.NODE_EXTRA_CA_CERTS;

const totals = { passed: 0, failed: 0, skipped: 0 };
// One more than the cores, since many tests wait for npm, a browser or a file watcher.
const concurrency = Math.min(availableParallelism() + 1, MAX_FILES_AT_ONCE);
const stream = run({ files, concurrency })
	.on("test:pass", ({ details, skip, todo }) => {
		if (details.type !== "suite") totals[(skip ?? todo) ? "skipped" : "passed"]++;
	})
	.on("test:fail", ({ details }) => {
		const { failureType } = details.error as { failureType?: string };
		if (failureType !== "subtestsFailed") totals.failed++;
	});
const report = stream.compose(new spec());
report.pipe(process.stdout);
await finished(report);

console.log(
	`${totals.passed} passed, ${totals.failed} failed${totals.skipped > 0 ? `, ${totals.skipped} skipped` : ""}`,
);
process.exitCode = totals.passed > 0 && totals.failed === 0 ? 0 : 1;
