import { fieldOf } from "../calls/field-of";
import { describeType } from "../problems/describe";
import type { AdonisStep } from "../types";
import { isService } from "./service";

export const INIT = 1;
export const AFTER_INIT = 2;

/** Which arguments a hook takes. */
export type Style = "standard" | "register" | "activate" | "adonis" | "method";

export interface StepKind {
	readonly order: number;
	readonly name: string;
	readonly style: Style;
	/** True if the boot does not wait for a step of this kind. */
	readonly isDetached?: boolean;
}

export interface Step {
	readonly kind: StepKind;
	readonly hook: Callback;
	/** When the step began, in seconds since the boot began, and how long the step took. */
	start?: number;
	seconds?: number;
}

/** An Initializer of any form, as the lifecycle sees it. */
export interface Hooks {
	readonly steps: ReadonlyArray<Step>;
	readonly shutdown?: Step;
	readonly audience?: Callback;
	readonly isAdonis?: boolean;
	/** The `self` of hooks that are methods. */
	readonly service?: object;
}

/** A form of Initializer whose hooks go by name. */
interface Form {
	readonly steps: ReadonlyArray<StepKind>;
	readonly shutdown: StepKind;
}

function formOf(style: Style, others: ReadonlyArray<StepKind>): Form {
	const init = { name: "Init", order: INIT, style };
	const afterInit = { name: "AfterInit", order: AFTER_INIT, style, isDetached: true };
	return { steps: [init, ...others, afterInit], shutdown: { name: "Shutdown", order: math.huge, style } };
}

const SERVICE = formOf("method", []);
const PLAIN = formOf("standard", [
	{ name: "register", order: INIT, style: "register" },
	{ name: "activate", order: AFTER_INIT, style: "activate" },
]);

export const HOOK_NAMES = ["Init", "AfterInit", "Shutdown", "Audience", "register", "activate"];

export function isAdonisStep(value: unknown): value is AdonisStep {
	if (!typeIs(value, "table")) return false;
	const { RunOrder, Function } = value as Record<string, unknown>;
	// NaN has no place in an order.
	return typeIs(RunOrder, "number") && RunOrder === RunOrder && typeIs(Function, "function");
}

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

function readNamedHooks(holder: object, service: object | undefined): Hooks | string {
	const named = getmetatable(holder) === undefined ? (holder as Record<string, unknown>) : withInherited(holder);
	const form = service ? SERVICE : PLAIN;
	// Room for Init and AfterInit, so that the list need not grow.
	const steps = new Array<Step>(2);
	for (const kind of form.steps) {
		const hook = named[kind.name];
		if (hook === undefined) continue;
		if (!typeIs(hook, "function")) return describeHook(kind.name, hook);
		steps.push({ kind, hook, start: undefined, seconds: undefined });
	}
	const { Shutdown, Audience } = named;
	if (Shutdown !== undefined && !typeIs(Shutdown, "function")) return describeHook("Shutdown", Shutdown);
	if (Audience !== undefined && !typeIs(Audience, "function")) return describeHook("Audience", Audience);
	return { steps, shutdown: Shutdown && { kind: form.shutdown, hook: Shutdown }, audience: Audience, service };
}

function describeHook(name: string, value: unknown): string {
	return `its ${name} is ${describeType(value)}`;
}

function withInherited(holder: object): Record<string, unknown> {
	const named: Record<string, unknown> = {};
	for (const name of HOOK_NAMES) named[name] = fieldOf(holder, name);
	return named;
}

/** The hooks in what an Initializer returned, or else what is wrong with that value. */
export function readHooks(returned: unknown): Hooks | string {
	if (typeIs(returned, "function")) return { steps: [adonisStep(INIT, returned)], isAdonis: true };
	if (!typeIs(returned, "table")) return `it returns ${describeType(returned)}`;
	if (isService(returned)) return readNamedHooks(returned, returned);
	if (rawget(returned, 1) !== undefined) return readAdonisSteps(returned as Array<defined>);
	return readNamedHooks(returned, undefined);
}
