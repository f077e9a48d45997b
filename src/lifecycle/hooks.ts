import { t } from "@rbxts/t";
import { fieldOf } from "../calls/field-of";
import { describeType } from "../problems/describe";

export const INIT = 1;
export const AFTER_INIT = 2;

/** Which arguments a hook takes. */
export type Style = "standard" | "register" | "activate" | "adonis";

export interface StepKind {
	readonly order: number;
	readonly name: string;
	readonly style: Style;
}

export interface Step {
	readonly kind: StepKind;
	readonly hook: Callback;
	/** When it began, in seconds of the boot, and how long it took. */
	start?: number;
	seconds?: number;
}

/** An Initializer of any form, as the lifecycle sees it. */
export interface Hooks {
	readonly steps: ReadonlyArray<Step>;
	readonly shutdown?: Step;
	readonly audience?: Callback;
	readonly isAdonis: boolean;
}

const NAMED_STEPS: ReadonlyArray<StepKind> = [
	{ name: "Init", order: INIT, style: "standard" },
	{ name: "register", order: INIT, style: "register" },
	{ name: "activate", order: AFTER_INIT, style: "activate" },
	{ name: "AfterInit", order: AFTER_INIT, style: "standard" },
];
const SHUTDOWN: StepKind = { name: "Shutdown", order: math.huge, style: "standard" };
export const HOOK_NAMES = [...NAMED_STEPS.map(({ name }) => name), "Shutdown", "Audience"];
export const isAdonisStep = t.interface({ RunOrder: t.number, Function: t.callback });

function adonisStep(order: number, hook: Callback): Step {
	return { kind: { order, name: `RunOrder ${order}`, style: "adonis" }, hook };
}

function readAdonisSteps(list: ReadonlyArray<defined>): Hooks {
	const steps = new Array<Step>();
	for (const index of $range(0, list.size() - 1)) {
		const entry = list[index];
		if (isAdonisStep(entry)) steps.push(adonisStep(entry.RunOrder, entry.Function));
	}
	return { steps, isAdonis: true };
}

/** The hooks in what an Initializer returned, or else what is wrong with it. */
export function readHooks(returned: unknown): Hooks | string {
	if (typeIs(returned, "function")) return { steps: [adonisStep(INIT, returned)], isAdonis: true };
	if (!typeIs(returned, "table")) return `it returns ${describeType(returned)}`;
	if (rawget(returned, 1) !== undefined) return readAdonisSteps(returned as Array<defined>);

	const named: Record<string, Callback | undefined> = {};
	for (const name of HOOK_NAMES) {
		const hook = fieldOf(returned, name);
		if (hook !== undefined && !typeIs(hook, "function")) return `its ${name} is ${describeType(hook)}`;
		named[name] = hook;
	}
	const steps = new Array<Step>();
	for (const kind of NAMED_STEPS) {
		const hook = named[kind.name];
		if (hook) steps.push({ kind, hook });
	}
	const shutdown = named.Shutdown && { kind: SHUTDOWN, hook: named.Shutdown };
	return { steps, shutdown, audience: named.Audience, isAdonis: false };
}
