import { Option } from "commander";
import type { BuildOptions } from "../commands/build.js";
import type { CheckOptions } from "../commands/check.js";
import type { GraphOptions } from "../commands/graph.js";
import type { InitOptions } from "../commands/init.js";
import type { NewOptions } from "../commands/new.js";
import { fileEndingIn } from "./file-argument.js";
import { command, gameCommand } from "./program.js";

command("init", "start a game, with a first package", "init my-game --ts")
	.argument("[dir]", "the game's folder, which is made if need be", ".")
	.option("--ts", "in TypeScript, with roblox-ts")
	.action(async (folder: string, options: InitOptions) =>
		(await import("../commands/init.js")).init(folder, options),
	);

command("new", "add a package to the game in this folder", "new Shop --ts")
	.argument("<name>", "the package's name")
	.option("--ts", "in TypeScript")
	.option("--in <dir>", "the folder to put it in, if not the game's Packages")
	.action(async (name: string, options: NewOptions) =>
		(await import("../commands/new.js")).newPackage(name, options),
	);

gameCommand("check", "find mistakes without running any Initializer", "check my-game --json")
	.option("--json", "print the verdict as JSON")
	.action(async (path: string, options: CheckOptions) => (await import("../commands/check.js")).check(path, options));

gameCommand("graph", "print the dependency tree", "graph --format mermaid")
	.addOption(new Option("--format <format>", "how to write it").choices(["text", "mermaid", "dot"]).default("text"))
	.action(async (path: string, options: GraphOptions) => (await import("../commands/graph.js")).graph(path, options));

gameCommand("build", "write a place or a model for Studio", "build -o game.rbxl")
	.requiredOption(
		"-o, --output <file>",
		"a place (.rbxl, .rbxlx) or a model (.rbxm, .rbxmx)",
		fileEndingIn(".rbxl", ".rbxlx", ".rbxm", ".rbxmx"),
	)
	.option("--tests", "make a place that runs the specs on Play")
	.action(async (path: string, options: BuildOptions) => (await import("../commands/build.js")).build(path, options));
