// Runs one of the scripts beside it, once the npm packages that they need are installed. So it can import none of them.
import { spawnSync } from "node:child_process";
import { copyFileSync, lstatSync, mkdirSync, realpathSync, statSync, unlinkSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const [name, ...rest] = process.argv.slice(2);

function run(cwd, ...args) {
	const { status } = spawnSync(process.execPath, args, { cwd, stdio: "inherit" });
	if (status !== 0) process.exit(status ?? 1);
}

function install(folder, selection = ["--include=dev"]) {
	const usual = ["--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund", "--global=false"];
	run(folder, process.env.npm_execpath, "ci", `--prefix=${folder}`, ...usual, ...selection);
}

const modified = (...names) => statSync(path.join(...names), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function installIfStale(folder) {
	if (modified(folder, "node_modules/.package-lock.json") < modified(folder, "package-lock.json")) install(folder);
}

/**
 * To build a git dependency, npm runs an install in a temporary clone. Under --global that install is global too
 * (npm/cli#8440): it brings no compiler, and leaves a link to the clone where Lading and its dependencies should be.
 */
function repairGlobalInstall() {
	const prefix = process.env.npm_config_global_prefix;
	if (!process.env._PACOTE_NO_PREPARE_ || !prefix) return;
	const target = path.join(prefix, process.platform === "win32" ? "" : "lib", "node_modules/@rbxts/lading");
	if (!lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return;
	if (realpathSync(target) !== realpathSync(root)) return;
	unlinkSync(target);
	mkdirSync(target);
	// Last, by when the outer npm has stopped writing there.
	process.once("beforeExit", () => {
		for (const file of ["package.json", "package-lock.json"]) {
			copyFileSync(path.join(root, file), path.join(target, file));
		}
		install(target, ["--omit=dev", "--include=prod"]);
		unlinkSync(path.join(target, "package-lock.json"));
	});
}

repairGlobalInstall();
// As `prepare`, this follows an install, which may be pnpm's or Yarn's.
if (process.env.npm_lifecycle_event !== "prepare") installIfStale(root);
else if (!modified(root, "node_modules/tsx")) install(root);
// An install from git downloads every devDependency, so the large programs that only tests run are listed apart.
if (name === "test" || name === "bench") installIfStale(path.join(root, "tests/programs"));
run(root, "--import", "tsx", path.join(root, "scripts", `${name}.mts`), ...rest);
