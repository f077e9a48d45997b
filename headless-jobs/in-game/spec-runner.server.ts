// Runs on both sides of a test place, in Studio too. It imports only types, so it needs no roblox-ts runtime.
import type { SpecResult } from "../protocol";
import type { SpecRun } from "./spec-run";

interface Library {
	Create: (options: unknown) => unknown;
	readonly PrepareSpecs: (options?: unknown) => Array<ModuleScript>;
}

interface ResultNode {
	readonly planNode: { readonly phrase: string; readonly type: string; readonly modifier?: string };
	readonly children: ReadonlyArray<ResultNode>;
	readonly errors: ReadonlyArray<string>;
	readonly status: string;
}

interface Plan {
	findNodes(matches: (node: ResultNode["planNode"]) => boolean): ReadonlyArray<unknown>;
}

interface TestEZ {
	readonly TestPlanner: { createPlan: (modules: Array<object>) => Plan };
	readonly TestRunner: { runPlan: (plan: Plan) => Pick<ResultNode, "children"> };
	readonly Reporters: { readonly TextReporter: { report: (results: unknown) => void } };
}

const STATUSES: Record<string, SpecResult["status"]> = { Success: "passed", Failure: "failed", Skipped: "skipped" };

const folder = script.Parent!;
const testEZ = require(folder.WaitForChild("TestEZ") as ModuleScript) as TestEZ;

function collect(
	nodes: ReadonlyArray<ResultNode>,
	path: Array<string>,
	results: Array<Omit<SpecResult, "side">>,
): void {
	for (const { planNode, children, errors, status } of nodes) {
		const names = [...path, planNode.phrase];
		// A `describe` has errors of its own when its body or its hooks threw.
		if (planNode.type === "It" || errors.size() > 0) {
			results.push({ name: names.join(" > "), status: STATUSES[status], errors });
		}
		collect(children, names, results);
	}
}

/** TestEZ would give up at the first module that does not load. This makes it one failure among the rest. */
function describeModule(module: ModuleScript): object {
	const [loaded, value] = pcall(require, module);
	const fault = loaded ? "A spec must return a function." : `${value} (the cause is in the output above)`;
	const name = module.GetFullName().gsub("^.*[Pp]ackages%.", "")[0];
	return {
		method: loaded && typeIs(value, "function") ? value : () => error(fault, 0),
		path: [name],
		pathStringForSorting: name,
	};
}

function runSpecs(findSpecs: () => Array<ModuleScript>): void {
	const run: SpecRun = { thread: coroutine.running() };
	(_G as unknown as Map<string, SpecRun>).set("LadingSpecRun", run);
	const plan = testEZ.TestPlanner.createPlan(findSpecs().map(describeModule));
	const outcome = testEZ.TestRunner.runPlan(plan);
	const results = new Array<Omit<SpecResult, "side">>();
	collect(outcome.children, [], results);
	run.focused = plan.findNodes(({ modifier }) => modifier === "Focus").size() > 0;
	run.results = results;
	if (folder.GetAttribute("Quiet") !== true) testEZ.Reporters.TextReporter.report(outcome);
}

/** Lets the game's own bootstrap say where its packages are, by running it as far as a `Create` that only tests. */
function startServer(): void {
	const loader = game
		.GetDescendants()
		.find((found) => found.Name === "Loader" && found.Parent!.FindFirstChild("PackageHandler") !== undefined);
	const library = require(loader as ModuleScript) as Library;
	const { Create } = library;
	library.Create = (options) => {
		library.Create = Create;
		task.spawn(runSpecs, () => library.PrepareSpecs(options));
		return coroutine.yield();
	};
	const serverScripts = game.GetService("ServerScriptService");
	for (const heldBack of game.GetService("CollectionService").GetTagged("LadingHeldBack")) {
		const found = heldBack as Script;
		if (found.IsDescendantOf(serverScripts) || found.RunContext === Enum.RunContext.Server) found.Enabled = true;
	}
}

function startClient(): void {
	const loader = game.GetService("ReplicatedStorage").WaitForChild("LadingClient").WaitForChild("Loader");
	runSpecs(() => (require(loader as ModuleScript) as Library).PrepareSpecs());
}

if (game.GetService("RunService").IsServer()) startServer();
else startClient();
