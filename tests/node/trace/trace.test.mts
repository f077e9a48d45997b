import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { openPage, skip } from "../support/browser.mjs";
import { lading } from "../support/cli.mjs";
import { folderWith, readIn, writeFiles } from "../support/files.mjs";
import { GAME, MARKUP } from "./game.mjs";

const cwd = folderWith(GAME);
// Under an even seed, latency and the moment of the first join are drawn too.
const FLAGS = ["--json", "--verbose", "--seed", "4"];
const traced = await lading(["test", ...FLAGS, "--trace", "all.html"], { cwd });
const opened = skip ? undefined : await openPage(path.join(cwd, "all.html"));

async function showSpec(name: string): Promise<Page> {
	const { page } = opened!;
	const names = await page.locator("#specs option").allTextContents();
	await page.selectOption("#specs", { index: names.findIndex((other) => other.includes(`> ${name}`)) });
	return page;
}

const callsOn = async (page: Page) => (await page.locator(".call").allTextContents()).map((call) => call.trim());
const showStep = (page: Page, call: string) => page.locator(".call", { hasText: call }).first().click();

/** Each as `kind sides: subject text`. */
function eventsOn(page: Page): Promise<string[]> {
	return page.$$eval("#events li:not(.note)", (rows) =>
		rows.map((row) => {
			const [kind, sides, subject = "", text] = [".kind", ".sides", "b", ".said"].map(
				(part) => row.querySelector(part)?.textContent,
			);
			return `${kind} ${sides}: ${subject === "" ? "" : `${subject} `}${text}`;
		}),
	);
}

async function assertEvents(page: Page, call: string, wanted: readonly string[]): Promise<void> {
	await showStep(page, call);
	const events = await eventsOn(page);
	for (const event of wanted) assert.ok(events.includes(event), `${event}\nis not among\n${events.join("\n")}`);
}

const faceOf = (page: Page, player: string, name: string) =>
	page.locator(`[data-player=${player}] [title^="${name} ("]`);

test("a trace changes nothing that a spec does, prints or draws from its seed", async () => {
	const plain = await lading(["test", ...FLAGS], { cwd });
	assert.match(plain.stdout, /sold \d+/);
	assert.equal(traced.stdout, plain.stdout);
	assert.equal(traced.status, 1);
});

test("a trace has the specs that failed, each call as a step, and the failure with its line", { skip }, async () => {
	const page = await showSpec("sells");
	assert.equal(await page.innerText("#verdict"), "4 failed");
	assert.equal(await page.locator("#specs option").count(), 4, "the spec that passed is left out");
	assert.deepEqual((await callsOn(page)).slice(0, 6), [
		"play()",
		'server Join({ Name = "Ann" })',
		'server Join({ Name = "Bob" })',
		'Ann Click("Buy")',
		"server WaitUntil(function)",
		"server Wait(1)",
	]);
	assert.match(await page.innerText("#failure summary"), /see "99 coins"\.\s+\S*Stall\.play\.spec\.luau:19$/);
	assert.equal(await page.textContent("#step"), 'Ann WaitForText("99 coins", 1)threw', "it opens at the failure");
	assert.match(await page.innerText("#place"), /Stall\.play\.spec\.luau:19$/);
	assert.equal(await page.locator("[role=option].error").count(), 2, "a call that threw into a pcall is marked too");
	assert.deepEqual(await page.locator("figcaption > .note").allTextContents(), [
		"on serverfrozen",
		"on serverfrozen",
		"on server 2",
	]);
});

test("a screen has its boxes where the layout put them, and a ring around what was clicked", { skip }, async () => {
	const page = await showSpec("sells");
	await showStep(page, 'Ann Click("Buy")');
	const buy = faceOf(page, "Ann", "Buy");
	const screen = (await page.locator("[data-player=Ann] > .frame").boundingBox())!;
	const box = (await buy.boundingBox())!;
	const inGame = [box.x - screen.x, box.y - screen.y, box.width, box.height].map((length) =>
		Math.round((length * 1920) / screen.width),
	);
	assert.deepEqual(inGame, [720, 405, 480, 270]);
	assert.equal(await buy.evaluate((face) => getComputedStyle(face).backgroundColor), "rgb(0, 128, 0)");
	const front = await page.evaluate(
		({ x, y }) => document.elementFromPoint(x + 9, y + 9)!.closest("[title]")!.textContent,
		box,
	);
	assert.equal(front, "Buy", "ZIndex puts the button before its later sibling");
	assert.deepEqual(await page.locator(".ring").boundingBox(), box);
	assert.equal(await faceOf(page, "Ann", "Hidden").count(), 0);
	assert.equal(await faceOf(page, "Ann", "Notice").textContent(), "Open", "a sign in the world");
	assert.equal(await faceOf(page, "Ann", "Till").textContent(), "0 coins");

	assert.deepEqual(await page.locator(".texts .target").allTextContents(), ["Buy"]);
	await showStep(page, "WaitUntil");
	assert.deepEqual(await page.locator("[data-player=Ann] .texts .new").allTextContents(), ["7 coins"]);

	await showStep(page, 'Bob Click("Row 9")');
	assert.equal(await faceOf(page, "Ann", "Till").textContent(), "7 coins");
	assert.equal(await faceOf(page, "Ann", "Row9").count(), 0, "Ann's list clips the row");
	assert.equal(await faceOf(page, "Bob", "Row1").count(), 0, "Bob has scrolled down");
	assert.deepEqual(await page.locator(".ring").boundingBox(), await faceOf(page, "Bob", "Row9").boundingBox());
});

test("a step has the messages, data store calls and output since the step before", { skip }, async () => {
	const page = await showSpec("sells");
	await assertEvents(page, 'Join({ Name = "Ann" })', [
		'message server → Ann: Stall.Till { Coins = 0, Keeper = "Kim" }',
	]);
	await assertEvents(page, "WaitUntil", [
		'message Ann → server: Stall.Buy { Count = 2, Item = "Apple" }',
		"message server → Ann, Bob: Stall.Till Coins: 0 → 7",
		'message server → Ann, Bob: Stall.Stock ["Apple"]: 3',
		'message server → Ann, Bob: Stall.Sold "Apple"',
		"store server: SetAsync Sales/Last called",
	]);
	await page.uncheck("#show-messages");
	assert.ok((await eventsOn(page)).some((event) => /^print server: sold \d+$/.test(event)));
	assert.ok(!(await eventsOn(page)).some((event) => event.startsWith("message")), "messages can be hidden");
	await page.check("#show-messages");
	await assertEvents(page, "Send(", [
		'message Ann → server: Stall.Price "Apple"',
		"message server → Ann: Stall.Price (reply) 7",
	]);
	await showStep(page, "Fire(");
	assert.match((await eventsOn(page)).join("\n"), /Bob → server: \S+\.Wave 1, nil, \{ Players\.Ann \}$/m);
	await assertEvents(page, "Wait(2)", [
		"store server: SetAsync Sales/Last failed: 502: API Services rejected request with error. HTTP 500",
	]);
	assert.match(readIn(cwd, "all.html"), /"stored: \{ Count = 2 \}"/);
});

test("the keyboard moves through the steps, and the page follows the colour scheme", { skip }, async () => {
	const page = await showSpec("sells");
	const stepAfter = async (key: string) => {
		await page.keyboard.press(key);
		return page.getAttribute("#steps", "aria-activedescendant");
	};
	await page.focus("#steps");
	assert.equal(await stepAfter("Home"), "step-0");
	assert.equal(await stepAfter("ArrowUp"), "step-0");
	assert.equal(await stepAfter("ArrowDown"), "step-1");
	await page.focus("#events");
	assert.equal(await stepAfter("j"), "step-2");
	assert.equal(await page.textContent("#step"), 'server Join({ Name = "Bob" })');

	const background = () => page.$eval("body", (body) => getComputedStyle(body).backgroundColor);
	const light = await background();
	await page.emulateMedia({ colorScheme: "dark" });
	assert.notEqual(await background(), light);
});

test("a game's text stays text", { skip }, async () => {
	const page = await showSpec("shows");
	assert.ok((await page.textContent("#specs"))!.includes(MARKUP), "in a spec's name");
	assert.ok((await page.textContent("#failure"))!.includes(MARKUP), "in a failure");
	assert.ok((await eventsOn(page)).join("\n").includes(MARKUP), "in the output");
	assert.equal(await faceOf(page, "Player1", "Buy").textContent(), MARKUP);
	assert.equal(await faceOf(page, "Player1", "Row1").textContent(), "Bold <i>", "RichText loses its tags");
	assert.equal(await faceOf(page, "Player1", "Row2").textContent(), "café ?!", "only the bad byte is replaced");
	assert.match((await faceOf(page, "Player1", "Row3").textContent())!, /^€{666}… \(13002 more bytes\)$/);
	assert.equal(await page.locator("#made").count(), 0);
	assert.deepEqual(opened!.incidents, []);
});

test("a step with too many events keeps its first and its last, and counts the rest", { skip }, async () => {
	const events = await eventsOn(await showSpec("shows"));
	assert.ok(events.includes("print play: 1"), "the first");
	assert.ok(events.includes("print play: 1500"), "the last");
	assert.ok(events.includes("gap : 400 events are left out here."));
	assert.equal(events.filter((event) => /^print play: \d+$/.test(event)).length, 1100);
});

test("a failed hook has its steps, and an exploration has the shrunk ones", { skip }, async () => {
	const page = await showSpec("with a hook");
	assert.deepEqual(await callsOn(page), ["play()", "server Join()", 'Player1 Click("Sell")']);
	await showSpec("explores");
	const printed = (await page.textContent("#failure pre"))!.match(/(?<=^ {4}.*:)(Join|Send|Wait)\(/gm);
	const shown = (await callsOn(page)).slice(1, -1).map((call) => /\w+\(/.exec(call)![0]);
	assert.ok(shown.includes("Send("));
	assert.deepEqual(shown, printed);
});

test("`lading explore` traces its shrunk failures", { skip }, async () => {
	const server = `game.ReplicatedStorage.Poke.OnServerEvent:Connect(function() error("ouch") end)`;
	const project = {
		name: "poke",
		tree: {
			$className: "DataModel",
			ReplicatedStorage: { Poke: { $className: "RemoteEvent" } },
			ServerScriptService: { Ouch: { $path: "Ouch.server.luau" } },
			ReplicatedFirst: { Finger: { $path: "Finger.client.luau" } },
		},
	};
	const folder = folderWith({
		"default.project.json": JSON.stringify(project),
		"Ouch.server.luau": server,
		"Finger.client.luau": `game.ReplicatedStorage:WaitForChild("Poke"):FireServer("hard")`,
	});
	const { stdout } = await lading(["explore", "--seeds", "1", "--signals", "deferred", "--trace", "t.html"], {
		cwd: folder,
	});
	assert.match(stdout, /Wrote 1 trace to t\.html/);
	const { page } = await openPage(path.join(folder, "t.html"));
	assert.match(await page.innerText("#failure summary"), /Ouch\.server\.luau:1: ouch/);
	assert.equal(await page.textContent("#place"), "", "there is no spec to name");
	assert.match((await eventsOn(page)).join("\n"), /^error server: Ouch\.server\.luau:1: ouch/m);
	assert.equal((await callsOn(page)).filter((call) => call.includes("Join(")).length, 1);
});

test("--grep traces a pass, and an earlier run's page never stays", async () => {
	const spec = `return function(play) it("passes", function() play() end) end`;
	const folder = folderWith({ ...GAME, "Packages/Stall/Stall.play.spec.luau": spec });
	const run = async (...args: string[]) => {
		writeFiles(folder, { "t.html": "an earlier page" });
		const { stdout } = await lading(["test", "--trace", "t.html", ...args], { cwd: folder });
		return { stdout, page: readIn(folder, "t.html") };
	};
	const chosen = await run("--grep", "passes");
	assert.match(chosen.stdout, /Wrote 1 trace to t\.html/);
	assert.match(chosen.page, /"call":"play\(\)"/);
	const fine = await run();
	assert.match(fine.stdout, /Nothing failed, and t\.html says only that/);
	assert.match(fine.page, /Nothing failed, so there is nothing to show/);
	assert.match((await run("no-such-folder")).page, /The run has not finished, or it stopped/);
});
