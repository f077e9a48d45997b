/** The files that a page of the manual shows, each under a comment with its path. A later one replaces an earlier. */
export function samplesIn(page: string): Map<string, string> {
	const heading = String.raw`^(?:--|//) (\S+\.(?:luau|ts))\n`;
	const samples = page.matchAll(new RegExp(`${heading}([^]*?)(?=${heading}|^\`\`\`)`, "gm"));
	return new Map([...samples].map(([, file, text]) => [file, text]));
}
