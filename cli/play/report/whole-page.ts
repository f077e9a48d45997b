import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { Html, markup } from "./html.js";

interface Page {
	readonly title: string;
	readonly styleFile: string;
	readonly scriptFile: string;
	readonly body: Html;
}

function readAsset(file: string): { code: Html; permit: string } {
	// A browser hashes the text with its line ends made alike.
	const text = readFileSync(file, "utf8").replaceAll("\r\n", "\n");
	return { code: new Html(text), permit: `'sha256-${createHash("sha256").update(text).digest("base64")}'` };
}

/** One page that needs nothing else. Its policy lets it load nothing, and run no script but its own. */
export function renderWholePage({ title, styleFile, scriptFile, body }: Page): string {
	const [style, script] = [readAsset(styleFile), readAsset(scriptFile)];
	const policy = `default-src 'none'; style-src ${style.permit}; script-src ${script.permit}`;
	return markup`<!doctype html>
<html lang="en">
<head>
	<meta charset="utf-8">
	<meta http-equiv="Content-Security-Policy" content="${policy}">
	<meta name="viewport" content="width=device-width, initial-scale=1">
	<title>${title}</title>
	<style>${style.code}</style>
</head>
<body>
	${body}
	<script>${script.code}</script>
</body>
</html>
`.markup;
}
