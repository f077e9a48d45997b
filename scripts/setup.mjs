// Runs one of the scripts beside it, once the npm packages that they need are installed. So it can import none of them.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("..", import.meta.url);

function run(...args) {
	const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: "inherit" });
	if (status !== 0) process.exit(status ?? 1);
}

const modified = (file) => statSync(new URL(file, root), { throwIfNoEntry: false })?.mtimeMs ?? 0;
if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
	run(process.env.npm_execpath, "ci", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund");
}

const [name, ...rest] = process.argv.slice(2);
run("--import", "tsx", fileURLToPath(new URL(`${name}.mts`, import.meta.url)), ...rest);
