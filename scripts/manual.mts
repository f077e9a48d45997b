import { readdirSync, readFileSync } from "node:fs";
import { ownPath } from "../cli/support/own-files.js";

/** From the project's root. */
export const PAGES = [
	"README.md",
	...readdirSync(ownPath("docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

/** The files that a page of the manual shows, each under a comment with its path. A later one replaces an earlier. */
export function samplesIn(page: string): Map<string, string> {
	const heading = String.raw`^(?:--|//) (\S+\.(?:luau|ts))\n`;
	const samples = readFileSync(ownPath(page), "utf8").matchAll(
		new RegExp(`${heading}([^]*?)(?=${heading}|^\`\`\`)`, "gm"),
	);
	return new Map([...samples].map(([, file, text]) => [file, text]));
}
