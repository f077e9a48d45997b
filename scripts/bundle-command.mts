// Neither bundle is type-checked here, which an install from git should not wait for. `npm run typecheck` does that.
import { build, type BuildOptions } from "esbuild";
import { copyTree, removeTree } from "../cli/support/file-tree.js";
import { ownPath } from "../cli/support/own-files.js";

/** What the command runs in other processes of Node. */
const HELPERS = ["project/note-reads.ts", "project/lines/recorder/main.ts", "project/tools/cargo-progress.ts"];

const FOR_NODE: BuildOptions = {
	absWorkingDir: ownPath(),
	outbase: "cli",
	outdir: "dist/cli",
	bundle: true,
	packages: "external",
	platform: "node",
	target: "node20",
};

/**
 * The command is one file of CommonJS, which Node starts in half the time that it takes over ES modules. What is behind
 * an `import()` still runs, and requires its libraries, only when it is asked for.
 */
export async function bundleCommand(): Promise<void> {
	removeTree(ownPath("dist/cli"));
	await build({
		...FOR_NODE,
		entryPoints: ["cli/main.ts"],
		format: "cjs",
		outExtension: { ".js": ".cjs" },
		define: { "import.meta.url": "ownUrl" },
		banner: { js: '"use strict";\nconst ownUrl = require("node:url").pathToFileURL(__filename).href;' },
	});
	await build({ ...FOR_NODE, entryPoints: HELPERS.map((file) => `cli/${file}`), format: "esm" });
	copyTree(ownPath("cli/package.json"), ownPath("dist/cli/package.json"));
}

/** The script and the style sheet that each trace page carries. */
export async function bundleTraceViewer(): Promise<void> {
	const entryPoints = ["trace-viewer/main.ts", "trace-viewer/page.css"];
	await build({ absWorkingDir: ownPath(), entryPoints, outdir: "dist/trace-viewer", bundle: true });
}
