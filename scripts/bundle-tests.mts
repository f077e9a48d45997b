// Each test file is a process of its own, and tsx would add half a second to each. So they run as plain JavaScript.
import { build } from "esbuild";
import { removeTree } from "../cli/support/file-tree.js";
import { ownPath } from "../cli/support/own-files.js";

/** Takes paths within tests/node, and returns the files to run. */
export async function bundleTests(names: readonly string[]): Promise<string[]> {
	const outdir = ownPath(".cache", `tests-${process.pid}`);
	process.once("exit", () => removeTree(outdir));
	const entryPoints = names.map((name) => ({
		in: ownPath("tests/node", name),
		out: name.replace(/\.mts$/, "").replaceAll("/", "+"),
	}));
	await build({
		entryPoints,
		outdir,
		outExtension: { ".js": ".mjs" },
		bundle: true,
		packages: "external",
		platform: "node",
		format: "esm",
		sourcemap: true,
		sourcesContent: false,
	});
	return entryPoints.map(({ out }) => ownPath(outdir, `${out}.mjs`));
}
