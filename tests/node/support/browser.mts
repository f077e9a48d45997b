import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { launchChromium } from "./chromium.mjs";

const browser = await launchChromium();
after(() => browser?.close());

/** For the options of a test that needs a browser. */
export const skip = browser === undefined && "there is no chromium on PATH";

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
