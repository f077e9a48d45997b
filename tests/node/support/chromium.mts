import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

const executablePath = (process.env.PATH ?? "")
	.split(path.delimiter)
	.flatMap((folder) => ["chromium", "chromium-browser", "chromium.exe"].map((name) => path.join(folder, name)))
	.find(existsSync);

/** Nothing if there is no chromium on PATH. */
export async function launchChromium() {
	if (executablePath === undefined) return undefined;
	return chromium.launch({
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
}
