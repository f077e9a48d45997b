import assert from "node:assert/strict";
import { test } from "node:test";
import { lading } from "../support/cli.mjs";
import { folderWith, luauPackage } from "../support/files.mjs";

test("the tree lists dependencies once, and marks what would not start", async () => {
	const game = folderWith({
		...luauPackage("Core"),
		...luauPackage("Bank", { needs: `"Core"` }),
		...luauPackage("Pets", { needs: `"Bank", { Name = "Ads", Optional = true }` }),
		...luauPackage("Shop", { needs: `{ Name = "Bank", Side = "Server" }, "Core>=2"` }),
		...luauPackage("Egg", { needs: `"Hen"` }),
		...luauPackage("Hen", { needs: `"Egg"` }),
	});
	const { status, stdout, stderr } = await lading(["graph", game]);
	assert.equal(status, 0);
	assert.deepEqual(stdout.trimEnd().split("\n"), [
		"Pets 1.0.0",
		"├─┬ Bank 1.0.0",
		"│ └── Core 1.0.0",
		"└── Ads [absent] (optional)",
		"Shop 1.0.0 [failed]",
		"├── Bank 1.0.0 (server only, see above)",
		"└── Core >=2 [missing]",
		"Egg 1.0.0 [failed]",
		"└─┬ Hen 1.0.0 [failed]",
		"  └── Egg 1.0.0 [failed] (cycle)",
	]);
	assert.match(stderr, /`lading check` says why/);
});

// Without valid Metadata a package goes by its instance's name, which can be anything.
const ODD = `a"] --> <b>&amp;\\N \`x\` %%{init}%%\n\u001b[2J`;
const odd = folderWith({
	...luauPackage("end", { needs: `{ Name = "Ui", Optional = true }` }),
	...luauPackage("Ui"),
	"Packages/Odd/default.project.json": JSON.stringify({
		name: ODD,
		tree: { $className: "Folder", Metadata: { $className: "Folder" } },
	}),
});

test("a package's text stays text in Mermaid", async () => {
	const { stdout } = await lading(["graph", odd, "--format", "mermaid"]);
	assert.match(stdout, /^flowchart LR\n {4}n0\["Ui 1\.0\.0"\]:::planned\n {4}n1\["end 1\.0\.0"\]:::planned\n/);
	assert.match(stdout, /^ {4}n1 -\.->\|"optional"\| n0$/m);
	const [, label] = /^ {4}n2\["([\w #;()-]+)"\]:::failed$/m.exec(stdout)!;
	const decoded = label.replace(/#(\d+);/g, (_, code: string) => String.fromCodePoint(Number(code)));
	assert.equal(decoded, `${ODD.replace(/\p{Cc}/gu, "\uFFFD")} (failed)`);
});

test("a package's text stays text in DOT", async () => {
	const { stdout } = await lading(["graph", odd, "--format", "dot"]);
	assert.match(stdout, /^ {4}n1 -> n0 \[label="optional", style=dashed\];$/m);
	assert.ok(
		stdout.includes('n2 [label="a\\"] --> <b>&amp;amp;\\\\N `x` %%{init}%%\uFFFD\uFFFD[2J (failed)", '),
		stdout,
	);
});
