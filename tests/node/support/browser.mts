import { existsSync } from "node:fs";
import path from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const executablePath = (process.env.PATH ?? "")
	.split(path.delimiter)
	.flatMap((folder) => ["chromium", "chromium-browser", "chromium.exe"].map((name) => path.join(folder, name)))
	.find(existsSync);

/** For the options of a test that needs a browser. */
export const skip = executablePath === undefined && "there is no chromium on PATH";

const browser = skip
	? undefined
	: await chromium.launch({
			executablePath,
			// Chromium will not start its sandbox as root.
			chromiumSandbox: process.getuid?.() !== 0,
			args: [
				"--disable-gpu",
				"--disable-quic",
				"--disable-background-networking",
				"--disable-component-update",
				"--disable-sync",
			],
		});
after(() => browser?.close());

/** A file in a new tab. `incidents` gathers whatever the page loads or complains of. */
export async function openPage(file: string) {
	const page = await browser!.newPage({ viewport: { width: 1280, height: 800 } });
	const url = pathToFileURL(file).href;
	const incidents: string[] = [];
	page.on("request", (request) => request.url() !== url && incidents.push(request.url()));
	page.on("console", (message) => incidents.push(message.text()));
	page.on("pageerror", (error) => incidents.push(error.message));
	await page.goto(url);
	return { page, incidents };
}
