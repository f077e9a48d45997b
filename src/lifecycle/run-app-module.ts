import { requireModule, unwrapDefault } from "../calls/runtime";
import type { Path } from "../manifest/manifest";
import { findPath, partNamed } from "../manifest/parts";
import type { Side } from "../report";
import type { HookArguments } from "./hook-arguments";
import type { Lifecycle } from "./lifecycle";
import type { Unit } from "./unit";

export function sideOfAppModule(path: Path): Side {
	return partNamed(path[0] ?? "") === "Client" ? "Client" : "Server";
}

/** Nothing waits for it, so it may loop forever. */
export function runAppModule(lifecycle: Lifecycle, hookArguments: HookArguments, unit: Unit, path: Path): void {
	if (unit.status !== "started" || sideOfAppModule(path) !== lifecycle.side) return;
	const context = lifecycle.contextOf(unit);
	lifecycle.detach(unit, "AppModule", undefined, () => {
		const hook = unwrapDefault(requireModule(findPath(unit.spec.folder, path) as ModuleScript));
		if (!typeIs(hook, "function")) return;
		const step = { name: "AppModule", order: math.huge, style: "standard", hook } as const;
		lifecycle.detach(unit, step.name, hook, () => hookArguments.invoke(step, context));
	});
}
