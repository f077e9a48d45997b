import { describeValue } from "./describe";
import { createProblem, throwProblem } from "./problem";

/** Throws at a caller who gave what `found` describes, where `call` needs something else. */
export function refuseFound(call: string, wanted: string, found: string): never {
	throwProblem(createProblem("bad-options", { call, wanted, found }));
}

/** Throws at a caller who gave `value` where `call` needs something else. */
export function refuseCall(call: string, wanted: string, value: unknown): never {
	refuseFound(call, wanted, describeValue(value));
}

export function expectFunction(call: string, value: unknown): asserts value is Callback {
	if (!typeIs(value, "function")) refuseCall(call, "a function", value);
}

/** Throws if a method of `ofClass` was called with a dot, so that its `self` is something else. */
export function expectColon(call: string, receiver: unknown, ofClass: object): void {
	if (typeIs(receiver, "table") && getmetatable(receiver) === ofClass) return;
	refuseFound(call, "a colon", "a dot");
}
