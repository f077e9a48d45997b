import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { ownPath } from "../../cli/support/own-files.js";
import { samplesIn } from "../../scripts/samples.mjs";
import { lading } from "./support/cli.mjs";
import { folderWith, luauPackage, writeFiles } from "./support/files.mjs";

const read = (file: string) => readFileSync(ownPath(file), "utf8");
const all = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);

const shownFiles = (page: string) => Object.fromEntries(samplesIn(read(page)));

test("the README's package boots", async () => {
	const { status, stdout } = await lading(["run", folderWith(shownFiles("README.md"))]);
	assert.equal(status, 0, stdout);
	assert.match(stdout, /^\[Player1\] Hello, Player1!$/m);
});

test("the tutorial's packages pass check, and print what it says", async () => {
	const cwd = folderWith();
	await lading(["init"], { cwd });
	writeFiles(cwd, shownFiles("docs/tutorial.md"));
	assert.match((await lading(["check"], { cwd })).stdout, /3 of 3 packages planned, 0 errors, 0 warnings/);
	const [promised] = all(read("docs/tutorial.md"), /```text\n([\s\S]*?)```/g);
	assert.ok((await lading(["run"], { cwd })).stdout.includes(promised));
	writeFiles(cwd, { "src/Settings.luau": "return { Packages = { Wallet = { StartingCoins = 1000 } } }" });
	assert.match((await lading(["run"], { cwd })).stdout, /Crown bought/);
});

test("the shop of docs/messages.md passes check and sells, and the run counts its messages", async () => {
	const cwd = folderWith();
	await lading(["init"], { cwd });
	writeFiles(cwd, shownFiles("docs/messages.md"));
	writeFiles(cwd, { "src/Packages/Shop/Metadata.luau": luauPackage("Shop", {})["Packages/Shop/Metadata.luau"] });
	assert.match((await lading(["check"], { cwd })).stdout, /0 errors, 0 warnings/);
	const { ok, output, sides } = JSON.parse((await lading(["run", "--json"], { cwd })).stdout);
	assert.ok(ok && output.some(({ text }) => text === "40 coins"));
	const buy = { Package: "Shop", Name: "Buy", Kind: "Request", MaxBytes: 34, Count: 1, Bytes: 16, Refused: 0 };
	assert.deepEqual(sides[0].reports[0].Messages[1], buy);
});

test("docs/errors.md has a section for each id of the catalogue, and no other", () => {
	assert.deepEqual(
		all(read("docs/errors.md"), /^### (.+)$/gm),
		all(read("src/problems/catalogue.ts"), /^\t"?([a-z-]+)"?: \{$/gm),
	);
});

test("every link in the manual leads to a file and a heading", () => {
	const anchorOf = (heading: string) =>
		heading
			.toLowerCase()
			.replace(/[^\w -]/g, "")
			.replaceAll(" ", "-");
	for (const page of [
		"README.md",
		...readdirSync(ownPath("docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
	]) {
		for (const link of all(read(page), /\]\((?!https?:)([^)]+)\)/g)) {
			const [file, anchor] = link.split("#");
			const target = file === "" ? page : path.join(path.dirname(page), file);
			assert.ok(existsSync(ownPath(target)), `${page}: ${link}`);
			if (anchor) {
				assert.ok(
					all(read(target), /^#+ (.+)$/gm)
						.map(anchorOf)
						.includes(anchor),
					`${page}: ${link}`,
				);
			}
		}
	}
});
