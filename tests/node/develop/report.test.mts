import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { openPage, skip } from "../support/browser.mjs";
import { lading } from "../support/cli.mjs";
import { folderWith, luauPackage, type Files } from "../support/files.mjs";

/** The report of a run, and whatever the page then loads or complains of. */
async function openReport(files: Files) {
	const cwd = folderWith(files);
	const { status } = await lading(["run", "--players", "2", "--report", "out/report.html"], { cwd });
	const { page, incidents } = await openPage(path.join(cwd, "out", "report.html"));
	const lit = () => page.locator(".node:not(.dim) text").allTextContents();
	return { status, page, incidents, lit };
}

const waits = (seconds: number, more = "") => `return { Init = function() task.wait(${seconds}) end, ${more} }`;

test("the report shows the graph, the problems, the critical paths and what each client got", { skip }, async () => {
	const { status, page, incidents, lit } = await openReport({
		...luauPackage("Core", { server: waits(0.1), client: waits(0.1) }),
		...luauPackage("Slow", { needs: `"Core"`, server: waits(1) }),
		...luauPackage("Quick", { needs: `"Core"`, server: waits(0.2), client: waits(0.2) }),
		...luauPackage("Shop", { needs: `"Quick", "Slow"`, server: waits(0.1) }),
		...luauPackage("Admin", {
			server: waits(0, `Audience = function(p) return p.Name == "Player2" end`),
			client: "return {}",
		}),
		...luauPackage("Hud", { client: `return { Init = function() error("no screen") end }` }),
		...luauPackage("Pets", { needs: `"Eggs"` }),
	});
	assert.equal(status, 1);
	const fillOf = (name: string) => page.getAttribute(`[data-name=${name}] rect`, "fill");
	assert.notEqual(await fillOf("Pets"), await fillOf("Core"));
	assert.equal(await fillOf("Hud"), await fillOf("Pets"));
	assert.equal(await page.locator(".edge").count(), 5);

	const problems = await page.locator("#problems li").allInnerTexts();
	assert.equal(problems.length, 2);
	assert.match(problems[0], /missing-dependency server\s+Pets 1\.0\.0 was not started/);
	assert.match(problems[1], /step-error Player1, Player2\s+Hud [^]*no screen/);

	assert.match(await page.innerText("[data-side=server] .path"), /1\d\d\d ms: Core → Slow → Shop$/);
	assert.match(await page.innerText("[data-side=Player1] .path"), /: Core → Quick$/);
	const widthOf = async (name: string) =>
		(await page.locator(`[data-side=server] tr:has([title=${name}]) rect`).first().boundingBox())!.width;
	assert.equal(Math.round((await widthOf("Slow")) / (await widthOf("Quick"))), 5);

	const [first, second, nobody] = await page.locator("#delivery .group").allInnerTexts();
	assert.match(first, /^Player1 \(3\)/);
	assert.match(second, /^Player2 \(4\)[^]*Admin 1\.0\.0 \(by Audience\)/);
	assert.match(nobody, /^Sent to nobody \(3\)[^]*Slow/);

	await page.click("[data-name=Slow]");
	assert.deepEqual((await lit()).sort(), ["Core 1.0.0", "Shop 1.0.0", "Slow 1.0.0"]);
	assert.deepEqual(incidents, []);
});

test("a package's text stays text in the report", { skip }, async () => {
	const text = `"'></title></pre></svg><b id=made>&amp;</b>`;
	const { page, incidents } = await openReport({
		...luauPackage("Thrower", {
			server: `return { Init = function() task.spawn(error, [[${text} alone]]) error([[${text}]]) end }`,
		}),
		"Packages/Odd/default.project.json": JSON.stringify({
			name: text,
			tree: { $className: "Folder", Metadata: { $className: "Folder" } },
		}),
	});
	assert.equal(await page.locator("#made").count(), 0);
	assert.equal(await page.locator("#timelines").count(), 0, "nothing waited");
	const problems = await page.locator("#problems pre").allInnerTexts();
	assert.deepEqual(
		problems.map((problem) => problem.includes(text)),
		[true, true, true],
	);
	assert.equal(await page.getAttribute(".node >> nth=-1", "data-name"), text);
	assert.deepEqual(incidents, []);
});

test("200 packages fit the page's width, with no label shrunk, cut or covered", { skip }, async () => {
	const files: Files = {};
	for (let index = 0; index < 200; index++) {
		const needs =
			index === 0 ? "" : [...new Set([0, index >> 1, index - 1])].map((other) => `"Feature${other}"`).join();
		Object.assign(files, luauPackage(`Feature${index}`, { needs, server: waits(0) }));
	}
	const { status, page, lit } = await openReport(files);
	assert.equal(status, 0);
	const measure = (selector: string) =>
		page.$$eval(selector, (all) => all.map((element) => element.getBoundingClientRect().toJSON() as DOMRect));
	const [boxes, labels] = [await measure(".node rect"), await measure(".node text")];
	assert.equal(boxes.length, 200);
	boxes.forEach((box, index) => {
		assert.ok(box.right <= 1280 && labels[index].height >= 12 && labels[index].width < box.width);
		const touching = boxes.filter(
			(other) =>
				other.left < box.right && box.left < other.right && other.top < box.bottom && box.top < other.bottom,
		);
		assert.deepEqual(touching, [box]);
	});
	await page.fill("#find", "feature137");
	assert.deepEqual(await lit(), ["Feature137 1.0.0"]);
});

test("the report counts each message, and marks its refusals", { skip }, async () => {
	const net = "local Net = require(script.Parent.Parent.Shared.Net)";
	const { page, incidents } = await openReport({
		...luauPackage("Chat", {
			server: `${net} return {}`,
			client: `${net} for _ = 1, 45 do Net["<Say>"]:Send("Hi") end return {}`,
		}),
		"Packages/Chat/Shared/Net.luau": `local Lading = require(game.ReplicatedStorage.Lading)
			return Lading.Messages(script, { ["<Say>"] = Lading.ToServer(Lading.Schema.string(99)) })`,
	});
	const cells = await page.locator("#messages td").allTextContents();
	assert.deepEqual(cells, ["Chat", "<Say>", "ToServer", "80", "270", "100", "10"]);
	assert.equal(await page.locator("#messages td.warning").count(), 1);
	assert.deepEqual(incidents, []);
});
