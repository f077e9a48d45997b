// As much of TestEZ 0.4's insides as the runner uses.
import type { Recording } from "../recording";

export interface PlanParent {
	children: Array<PlanNode>;
	callback?: Callback;
}

export interface PlanNode extends PlanParent {
	readonly phrase: string;
	readonly type: "Describe" | "It" | "BeforeAll" | "AfterAll" | "BeforeEach" | "AfterEach";
	readonly modifier?: "None" | "Skip" | "Focus";
	loadError?: string;
	/** The runner's own: the spec module that a `describe` stands for, and the line that declared any other node. */
	module?: ModuleScript;
	declaredAt?: string;
	/** A spec's whole name, as its result will show it. */
	fullName?: string;
	/** What its threads and connections threw after it had ended. */
	lateErrors?: Array<string>;
	/** How many data store requests of a play spec's games were throttled. */
	throttled?: number;
	seconds?: number;
	recording?: Recording;
	addChild(phrase: string, kind: PlanNode["type"], modifier?: PlanNode["modifier"]): PlanNode;
	/** Calls `callback`, with `describe`, `it` and the rest as its globals. */
	expand(): void;
}

export interface Plan extends PlanParent, Pick<PlanNode, "addChild"> {
	findNodes(matches: (node: PlanNode) => boolean): Array<PlanNode>;
}

export interface ResultNode {
	readonly planNode: Pick<
		PlanNode,
		"phrase" | "type" | "module" | "declaredAt" | "lateErrors" | "throttled" | "seconds" | "recording"
	>;
	readonly children: Array<ResultNode>;
	readonly errors: Array<string>;
	readonly status: "Success" | "Failure" | "Skipped";
}

export interface Results extends Pick<ResultNode, "children" | "errors"> {
	failureCount: number;
}

export interface Session {
	/** The results that are being made, innermost last. */
	readonly nodeStack: ReadonlyArray<ResultNode>;
}

export interface TestEZ {
	readonly TestSession: { popNode: (session: Session) => void };
	readonly TestPlanner: { createPlan: (modules: [], pattern?: string, globals?: object) => Plan };
	readonly TestRunner: { runPlan: (plan: Plan) => Results };
	readonly Reporters: { readonly TextReporter: { report: (results: Results) => void } };
}
