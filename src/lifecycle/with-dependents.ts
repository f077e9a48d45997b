import type { Unit } from "./unit";

/** `changed`, and every unit that may hold their code: by a dependency, optional or not, or by `Resolve`. */
export function withDependents(units: ReadonlyArray<Unit>, changed: ReadonlyArray<Unit>): Array<Unit> {
	const users = new Map<Unit, Array<Unit>>();
	for (const unit of units) users.set(unit, []);
	for (const unit of units) {
		for (const { target } of unit.links) if (target) users.get(target)?.push(unit);
		for (const borrower of unit.borrowers ?? new Set<Unit>()) {
			if (users.has(borrower)) users.get(unit)!.push(borrower);
		}
	}

	const reached = new Set(changed);
	const queue = [...changed];
	for (const unit of queue) {
		for (const user of users.get(unit) ?? []) {
			if (!reached.has(user)) queue.push(user);
			reached.add(user);
		}
	}
	return queue;
}

/** A running package in an Adonis form has no Shutdown, so it cannot be started again. */
export function findUnrestartable(units: ReadonlyArray<Unit>): Unit | undefined {
	return units.find(({ status, hooks }) => status === "started" && hooks?.isAdonis === true);
}
