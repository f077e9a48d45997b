//!native
//!optimize 2

// The heart of `Update`, with no networking in it.
//
// Whoever owns some values keeps them frozen, and never lets the user's tables in. `update` thaws one into a draft, lets
// the user's function change the draft, and freezes the result against the old value. The owner's value is replaced only
// after all of that has succeeded, so a failure changes nothing, and neither does a draft that the user has kept.
import { isThenable } from "../../../calls/attempt";
import { createProblem, throwProblem, type Subject } from "../../../problems/problem";
import type { Codec } from "../../../schema/codec";
import { explainRefusal } from "../../../schema/fit";
import { freezerOf, MISFIT, type Freeze } from "./freeze";
import { failRunningUpdate, Outcome, runUpdate } from "./running-updates";
import { thawerOf, type Thaw } from "./thaw";

/** How errors speak of the owner's values. */
export interface Naming {
	/** Such as `Coins`, or `Enemies[7]`. */
	readonly nameOf: (key: unknown) => string;
	readonly subject: () => Subject | undefined;
}

/** For the values of one schema. A `key` says which of them is meant, such as whose it is. A nil key means them all. */
export class FrozenValues {
	/** Returns `MISFIT` for a value that does not fit. */
	readonly freeze: Freeze;
	readonly thaw: Thaw;

	constructor(
		private readonly schema: Codec,
		private readonly naming: Naming,
	) {
		this.freeze = freezerOf(schema);
		this.thaw = thawerOf(schema) ?? ((frozen) => frozen);
	}

	/**
	 * Returns the new frozen value, which is `current` itself if nothing changed, and what `change` returned.
	 * If `mayCancel` and `change` returns false, its draft is dropped unchecked. Throws whatever `change` throws.
	 */
	update(key: unknown, current: unknown, change: Callback, mayCancel?: boolean): LuaTuple<[unknown, unknown]> {
		const draft = this.thaw(current);
		const [outcome, returned] = runUpdate(this, key, change, draft);
		if (outcome !== Outcome.Returned) this.fail(key, outcome, returned);
		if (returned === false && mayCancel) return $tuple(current, returned);
		return $tuple(this.settle(key, current, draft, returned), returned);
	}

	/** The last part of `update`: the new frozen value, from what a function did to its draft and what it returned. */
	settle(key: unknown, current: unknown, draft: unknown, returned: unknown): unknown {
		// A table is changed in place. So is a buffer, unless the function returns another.
		let proposed = draft;
		if (type(current) !== "table" && (returned !== undefined || type(current) !== "buffer")) proposed = returned;
		const frozen = this.freeze(proposed, current);
		if (type(returned) === "table") {
			this.checkReturnedTable(key, current, returned, frozen === current && proposed === draft);
		}
		if (frozen === MISFIT) this.refuse(this.explain(key, proposed));
		return frozen;
	}

	/** To be called before any other change of a value. Throws inside that value's update, and fails the update too. */
	expectNoUpdate(key: unknown): void {
		if (failRunningUpdate(this, key)) this.fail(key, Outcome.Clashed, undefined);
	}

	/** Why a value that `freeze` refused does not fit. */
	explain(key: unknown, value: unknown): string {
		return explainRefusal(this.schema, value, this.naming.nameOf(key));
	}

	/** A function may return a table by chance, as `table.remove` does. But a new value, if ignored, would be a lost write. */
	private checkReturnedTable(key: unknown, current: unknown, returned: unknown, isDraftUnchanged: boolean): void {
		// An async function's Promise stands for a yield that may be yet to come.
		if (isThenable(returned)) this.fail(key, Outcome.Yielded, undefined);
		if (!isDraftUnchanged) return;
		const replacement = this.freeze(returned, current);
		if (replacement === MISFIT || replacement === current) return;
		this.refuse(
			`${this.naming.nameOf(key)} is a table, so its Update must change that table, and not return another`,
		);
	}

	/** Throws for an update whose function did not simply return. */
	fail(key: unknown, outcome: Outcome, thrown: unknown): never {
		if (outcome === Outcome.Threw) error(thrown, 0);
		const fault =
			outcome === Outcome.Yielded
				? "has an Update whose function yields"
				: "was changed again inside its own Update";
		this.refuse(`${this.naming.nameOf(key)} ${fault}`);
	}

	private refuse(fault: string): never {
		throwProblem(createProblem("bad-update", { fault }, this.naming.subject()));
	}
}
