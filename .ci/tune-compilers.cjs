// Loaded into each Node of a CI run. Node optimises code on a spare core, and CI has none. A compiler or a linter ends
// before most of that work has paid, so these settings save it a tenth of its time. Other programs only start slower.
const isCompiler = /(tsc|roblox-ts.*cli\.js|eslint|prettier|depcruise)$/.test(process.argv[1] ?? "");

// Later releases have no `--interrupt-budget`.
if (isCompiler && process.version.startsWith("v20.")) {
	require("node:v8").setFlagsFromString("--no-turbo-inlining --interrupt-budget=400000");
}
