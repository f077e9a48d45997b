// Runs on both sides of a test place, in Studio too. This folder imports only types, so it needs no roblox-ts runtime.
import type { SpecResult } from "../protocol";
import type * as Guard from "./guard";
import type * as PlanSpecs from "./plan-specs";
import type { SideResult, SpecHost, SpecMark } from "./spec-host";
import type * as StudioHost from "./studio/host-specs";
import type { Plan, ResultNode, Results, TestEZ } from "./testez";
import type * as Verdict from "./verdict";

interface Library {
	Create: (options: unknown) => unknown;
	readonly PrepareSpecs: (options?: unknown) => Array<ModuleScript>;
}

const STATUSES: Record<string, SpecResult["status"]> = { Success: "passed", Failure: "failed", Skipped: "skipped" };
const SERVICES_WITH_CODE = [
	"ServerScriptService",
	"ServerStorage",
	"ReplicatedStorage",
	"ReplicatedFirst",
	"StarterPlayer",
	"StarterGui",
	"StarterPack",
	"Workspace",
] as const;
const STUDIO_TIMEOUT_SECONDS = 120;
/** Time in which threads that the last spec left running may still throw. */
const LAST_WAIT_SECONDS = 1;

const folder = script.Parent!;
const testEZ = require(folder.WaitForChild("TestEZ") as ModuleScript) as TestEZ;
const { isRunnerFrame, listenForErrors, takeUncaught } = require(
	folder.WaitForChild("Guard") as ModuleScript,
) as typeof Guard;
const { nameOf, planSpecs } = require(folder.WaitForChild("PlanSpecs") as ModuleScript) as typeof PlanSpecs;
const studioHost = folder.FindFirstChild("StudioHost") as ModuleScript | undefined;
/** There is no host in a place from `build --tests`, whose results are only printed. */
const host = studioHost
	? (require(studioHost) as typeof StudioHost).hostSpecs()
	: (_G as unknown as Map<string, SpecHost>).get("LadingSpecHost");
const isServer = game.GetService("RunService").IsServer();

/** Searches only some services, since Studio has others that a game's scripts may not touch. */
function findInPlace(matches: (instance: Instance) => boolean): Array<ModuleScript> {
	const found = new Array<ModuleScript>();
	for (const name of SERVICES_WITH_CODE) {
		for (const instance of game.GetService(name).GetDescendants()) {
			if (instance.IsA("ModuleScript") && matches(instance)) found.push(instance);
		}
	}
	return found;
}

function withoutRunnerFrames(text: string): string {
	return text
		.split("\n")
		.filter((line) => line !== "" && !isRunnerFrame(line))
		.join("\n");
}

function collect(nodes: ReadonlyArray<ResultNode>, results: Array<SideResult>, prefix?: string, at?: Instance): void {
	for (const { planNode, children, errors, status } of nodes) {
		const name = planNode.module || prefix === undefined ? planNode.phrase : `${prefix} > ${planNode.phrase}`;
		const module = planNode.module ?? at;
		const { lateErrors = [] } = planNode;
		// A `describe` has errors of its own when its body or its hooks threw.
		if (planNode.type === "It" || errors.size() > 0) {
			results.push({
				name,
				status: lateErrors.isEmpty() ? STATUSES[status] : "failed",
				errors: [...errors, ...lateErrors].map(withoutRunnerFrames),
				throttled: planNode.throttled === 0 ? undefined : planNode.throttled,
				module: module?.GetFullName(),
				line: tonumber(planNode.declaredAt?.match("%d+$")[0]),
				seconds: planNode.seconds,
				recording: planNode.recording,
			});
		}
		collect(children, results, name, module);
	}
}

function addLateErrors(outcome: Results): void {
	task.wait(LAST_WAIT_SECONDS);
	const errors = takeUncaught();
	if (errors.isEmpty()) return;
	const planNode = { phrase: "(after the last spec)", type: "It" } as const;
	outcome.children.push({ planNode, children: [], errors, status: "Failure" });
	outcome.failureCount++;
	for (const text of errors) outcome.errors.push(text);
}

function markOf(module: Instance): SpecMark | undefined {
	return module.GetAttribute("LadingSpec") as SpecMark | undefined;
}

function findMarked(mark: SpecMark): Array<ModuleScript> {
	return isServer ? findInPlace((module) => markOf(module) === mark) : [];
}

/** TestEZ's own report counts skipped specs, and names none. */
function listSkipped(plan: Plan, modules: ReadonlyArray<ModuleScript>, reason: string): void {
	for (const module of modules) {
		plan.addChild(nameOf(module), "It", "Skip");
		print(`Skipped ${nameOf(module)}: ${reason}`);
	}
}

function runSpecs(prepare: () => Array<ModuleScript>): void {
	if (host) host.thread = coroutine.running();
	// Before `prepare` makes copies of them for clients.
	const [playSpecs, jestSpecs] = [findMarked("play"), findMarked("jest")];
	const ownSpecs = prepare().filter((module) => markOf(module) === undefined);
	const modules = host?.director ? playSpecs : ownSpecs;
	if (host) host.modules = modules.map(nameOf);

	listenForErrors(host?.tracer);
	const plan = planSpecs(modules, host ?? { timeout: STUDIO_TIMEOUT_SECONDS, done: 0 });
	if (host) {
		host.planned = plan.findNodes((node) => node.type === "It").size();
		host.focused = plan.findNodes(({ modifier }) => modifier === "Focus").size() > 0;
	} else {
		listSkipped(plan, playSpecs, "a play spec runs only under `lading test`.");
		listSkipped(plan, jestSpecs, "it is written for Jest.");
	}

	const outcome = testEZ.TestRunner.runPlan(plan);
	addLateErrors(outcome);
	const results = new Array<SideResult>();
	collect(outcome.children, results);
	if (host) {
		host.results = results;
		return;
	}
	testEZ.Reporters.TextReporter.report(outcome);
	(require(folder.WaitForChild("Verdict") as ModuleScript) as typeof Verdict).giveVerdict(folder, results);
}

/** Lets the game's own bootstrap say where its packages are, by running it as far as a `Create` that only tests. */
function startServer(): void {
	const [loader] = findInPlace(
		(found) => found.Name === "Loader" && found.Parent!.FindFirstChild("PackageHandler") !== undefined,
	);
	const library = require(loader) as Library;
	if (host?.director) {
		// Play specs boot games of their own. This copy needs only Lading's module, and runs none of the game's Scripts.
		return runSpecs(() => library.PrepareSpecs({ Packages: new Instance("Folder") }));
	}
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

if (isServer) startServer();
else startClient();
