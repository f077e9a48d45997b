import type { CheckOptions } from "../commands/check.js";
import { gameCommand } from "./program.js";

gameCommand("check", "find mistakes without running any Initializer", "check my-game --json")
	.option("--json", "print the verdict as JSON")
	.action(async (path: string, options: CheckOptions) => (await import("../commands/check.js")).check(path, options));
