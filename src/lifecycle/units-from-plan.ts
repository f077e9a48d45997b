import { waitsFor } from "../plan/order";
import type { Entry, Plan } from "../plan/plan";
import type { Side } from "../report";
import { createUnit, type Unit } from "./unit";

/** A unit for every entry. `kept` holds, by folder, those that a reload leaves alone. */
export function unitsFromPlan(plan: Plan, side: Side, kept?: ReadonlyMap<Instance, Unit>): Map<Entry, Unit> {
	const units = new Map<Entry, Unit>();
	const fresh = new Array<Entry>();
	for (const entry of plan.entries) {
		let unit = kept?.get(entry.manifest.folder);
		if (!unit) {
			unit = createUnit(entry.manifest, entry.config?.[side] ?? {});
			unit.status = entry.status;
			unit.problem = entry.problem;
			fresh.push(entry);
		}
		units.set(entry, unit);
	}
	for (const entry of fresh) {
		const { links } = units.get(entry)!;
		for (const edge of entry.edges) {
			const { dependency, names, target } = edge;
			links.push({ dependency, names, waits: waitsFor(edge, side), target: target && units.get(target) });
		}
	}
	return units;
}

/** The units in start order, then those that never start. */
export function arrange(plan: Plan, side: Side, units: ReadonlyMap<Entry, Unit>): Array<Unit> {
	const arranged = plan.order[side].map((entry) => units.get(entry)!);
	for (const entry of plan.entries) if (entry.status !== "planned") arranged.push(units.get(entry)!);
	return arranged;
}
