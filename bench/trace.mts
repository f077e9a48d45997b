import { statSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { writeTrace } from "../cli/play/trace/write-trace.js";
import { buildPlace, buildSpecRunner } from "../cli/project/build-place.js";
import { FileLinks } from "../cli/project/file-links.js";
import { findGame } from "../cli/project/find-game.js";
import { runJob } from "../cli/project/run-job.js";
import { buildGame, EXAMPLE } from "../scripts/targets.mjs";
import { launchChromium } from "../tests/node/support/chromium.mjs";
import { copyOfExample } from "../tests/node/support/example.mjs";
import { writeFiles } from "../tests/node/support/files.mjs";
import { markdownTable, withSpread } from "./figures.mjs";
import { luneSeconds } from "./lune-process.mjs";

const OPENINGS = 5;

// Each pass of the loop is four steps, in which two gifts change two screens, as fast as their rate allows.
const specOf = (steps: number): string => `return function(play)
	it("gives and takes", function()
		print("begins")
		local server = play()
		local ann, bob = server:Join({ UserId = 1, Name = "Ann" }), server:Join({ UserId = 2, Name = "Bob" })
		server:Join()
		server:Wait(5)
		for _ = 1, ${steps / 4} do
			ann:Click("Send Bob a gift")
			server:Wait(0.15)
			bob:Click("Send Ann a gift")
			server:Wait(0.15)
		end
		print("ends")
	end)
end`;

/** From asking for the page until a step's screens have been painted. */
async function timeOpening(browser: Browser, file: string): Promise<number> {
	const page = await browser.newPage();
	await page.goto(pathToFileURL(file).href);
	const milliseconds = await page.evaluate<number>(
		"new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))))",
	);
	if ((await page.locator("[role=option]").count()) === 0) throw new Error("The page shows no steps.");
	await page.close();
	return milliseconds;
}

async function measure(browser: Browser, steps: number): Promise<string[]> {
	const folder = writeFiles(copyOfExample(), { "out/packages/Hud/Bench.play.spec.luau": specOf(steps) });
	const game = findGame(folder);
	const only = ["ServerScriptService.Game.packages.Hud.Bench.play.spec"];
	const request = {
		place: buildPlace(game),
		runner: buildSpecRunner(),
		only,
		seed: 1,
		timeout: 86_400,
		grep: "gives",
	};
	const play = async (isTraced: boolean) => {
		const times: number[] = [];
		const { results } = await runJob("test", { ...request, isTraced }, { onLine: () => times.push(luneSeconds()) });
		if (results[0].status !== "passed") throw new Error(results[0].errors.join("\n"));
		return { results, seconds: times[1] - times[0] };
	};
	const [plain, traced] = [await play(false), await play(true)];

	const file = path.join(folder, "trace.html");
	writeTrace(file, traced.results, new FileLinks(game));
	const openings: number[] = [];
	while (openings.length < OPENINGS) openings.push(await timeOpening(browser, file));
	return [
		String(traced.results[0].recording!.steps.length),
		(traced.seconds / plain.seconds).toFixed(2),
		(statSync(file).size / 1e6).toFixed(1),
		withSpread(openings),
	];
}

/** Traces of the example with three players. */
export async function benchTrace(): Promise<string> {
	const browser = await launchChromium();
	if (!browser) return "The trace was not measured, as there is no chromium on PATH.";
	await buildGame(EXAMPLE);
	try {
		const head = ["Steps", "Playing, beside no trace", "Page, MB", "ms to open"];
		return markdownTable(head, await measure(browser, 1000), await measure(browser, 10_000));
	} finally {
		await browser.close();
	}
}
