import type * as Guard from "./guard";
import type { Director, Origin, SpecOptions } from "./spec-host";
import type { Plan, PlanNode, PlanParent, TestEZ } from "./testez";

declare function getfenv(target: Callback | number): Record<string, unknown>;
declare function setfenv(target: Callback, environment: object): void;

const folder = script.Parent!;
const { TestPlanner, TestSession } = require(folder.WaitForChild("TestEZ") as ModuleScript) as TestEZ;
const { expectError, framesOf, guard } = require(folder.WaitForChild("Guard") as ModuleScript) as typeof Guard;

const NOT_BOOTED = "The game is not booted here, and the other side does not answer. A play spec has both.";
const TIME_STANDS = "Game time passes only inside the calls of a play spec, so call what yields inside Run.";

// TestEZ does not keep the line of an `it`.
const nodeClass = getmetatable(TestPlanner.createPlan([]).addChild("", "Describe")) as Record<string, Callback>;
const { addChild } = nodeClass;
nodeClass.addChild = (parent: PlanNode, phrase: string, kind: string, modifier?: string) => {
	const node = addChild(parent, phrase, kind, modifier) as PlanNode;
	node.declaredAt = framesOf(coroutine.running())[0];
	return node;
};

export function nameOf(module: Instance): string {
	return module.GetFullName().gsub("^.*[Pp]ackages%.", "")[0];
}

/** As in TestEZ, an `init.spec` stands for its folder, so its hooks and its `context` serve the specs within. */
function wrapsItsFolder(module: Instance): boolean {
	return module.Name === "init.spec" || module.Name === "init.play.spec";
}

function sortKeyOf(module: Instance): string {
	return wrapsItsFolder(module) ? `${nameOf(module.Parent!)}.` : nameOf(module);
}

function hintFor({ director }: SpecOptions): string {
	return director ? TIME_STANDS : NOT_BOOTED;
}

function refusePlay(): never {
	error("Only a spec whose name ends in .play.spec is given `play`.", 2);
}

/** TestEZ would give up at the first module that does not load. Here that module is one failure among the rest. */
function loadSpec(node: PlanNode, module: ModuleScript, options: SpecOptions): void {
	const work = (): void => {
		const spec = require(module);
		if (!typeIs(spec, "function")) error("A spec must return a function.", 0);
		const play = options.director?.adopt(spec) ?? refusePlay;
		// TestEZ passes no argument, and gives its globals only to the function that it calls.
		const [readGlobals, writeGlobals] = [getfenv, setfenv];
		const declare = (): void => {
			writeGlobals(spec, readGlobals(declare));
			spec(play);
		};
		setfenv(declare, getfenv(spec));
		node.callback = declare;
		node.expand();
	};
	const faults = guard({ work, timeout: options.timeout, hint: hintFor(options), declaredAt: module.GetFullName() });
	if (!faults.isEmpty()) node.loadError = faults.join("\n");
}

/** Drops the specs that were not asked for, and returns whether anything is left to run or to report. */
function keepWanted(parent: PlanParent, prefix: string, isAsked: boolean, options: SpecOptions): boolean {
	const { grep = "", onlyNamed } = options;
	let isLeft = false;
	parent.children = parent.children.filter((node) => {
		const name = node.module ? node.phrase : `${prefix} > ${node.phrase}`;
		const isChosen = node.module ? node.module.GetAttribute("LadingOnlyWraps") !== true : isAsked;
		if (node.type !== "It" && node.type !== "Describe") return true;
		if (node.type === "It") node.fullName = name;
		const isWanted =
			node.type === "It"
				? isChosen && name === (onlyNamed ?? name) && name.lower().find(grep.lower(), 1, true)[0] !== undefined
				: keepWanted(node, name, isChosen, options) ||
					node.loadError !== undefined ||
					(isChosen && grep === "" && onlyNamed === undefined);
		isLeft ||= isWanted;
		return isWanted;
	});
	return isLeft;
}

let turn: Origin = {};

/** A spec's turn begins with its first `beforeEach`. What `beforeAll` and `afterAll` start belongs to no single spec. */
function takeTurn(node: PlanNode): Origin | undefined {
	if (node.type === "BeforeAll" || node.type === "AfterAll") return undefined;
	if (node.type !== "AfterEach" && turn.lateErrors) turn = {};
	if (node.type === "It") turn.lateErrors = node.lateErrors = [];
	return turn;
}

function guardCallbacks(parent: PlanParent, options: SpecOptions): void {
	const { timeout, director, realClock } = options;
	for (const node of parent.children) {
		if (node.type === "Describe") {
			guardCallbacks(node, options);
			continue;
		}
		const { callback, declaredAt } = node;
		node.callback = (context: unknown) => {
			if (!typeIs(callback, "function")) {
				error(`It needs a function, but got ${typeOf(callback)}.\n${declaredAt}`, 0);
			}
			// TestEZ has just put these among our globals. An async spec looks among those of its `describe`.
			const { expect, fail } = getfenv(1);
			for (const globals of [getfenv(callback), getfenv(parent.callback!)]) {
				[globals.expect, globals.fail] = [expect, fail];
			}

			const began = realClock?.() ?? 0;
			director?.beginSpec(node.fullName);
			const common = { timeout, declaredAt, hint: hintFor(options), origin: takeTurn(node) };
			let faults = guard({
				...common,
				work: () => callback(context),
				keepsExpecting: node.type === "BeforeEach",
			});
			if (director && faults.isEmpty() && node.type !== "BeforeEach" && node.type !== "BeforeAll") {
				faults = guard({ ...common, work: director.endSpec }).map((fault) => `${fault}\n${declaredAt}`);
			}
			node.seconds = realClock && realClock() - began;
			if (node.type === "It") options.done++;
			if (node.type === "It") node.throttled = director?.takeThrottled();
			if (!faults.isEmpty()) error([...faults, director?.describeGames() ?? ""].join("\n"), 0);
		};
	}
}

/** Gives each result the steps that led to it. Only TestEZ's session knows which result a failed hook belongs to. */
function keepRecordings({ takeRecording }: Director): void {
	if (!takeRecording) return;
	const { popNode } = TestSession;
	TestSession.popNode = (session) => {
		session.nodeStack[session.nodeStack.size() - 1].planNode.recording = takeRecording();
		popNode(session);
	};
}

/** Loads the modules, and plans those of their specs that were asked for. */
export function planSpecs(modules: Array<ModuleScript>, options: SpecOptions): Plan {
	const plan = TestPlanner.createPlan([], undefined, { expectError });
	const wrappers = new Array<PlanNode>();
	for (const module of modules.sort((left, right) => sortKeyOf(left) < sortKeyOf(right))) {
		const around = wrappers.filter((wrapper) => module.IsDescendantOf(wrapper.module!.Parent!)).pop();
		const node = (around ?? plan).addChild(nameOf(module), "Describe");
		node.module = module;
		if (wrapsItsFolder(module)) wrappers.push(node);
		loadSpec(node, module, options);
	}
	keepWanted(plan, "", true, options);
	guardCallbacks(plan, options);
	if (options.director) keepRecordings(options.director);
	return plan;
}
