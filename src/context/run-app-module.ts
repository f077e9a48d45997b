import { requireModule, unwrapDefault } from "../calls/runtime";
import type { StepKind } from "../lifecycle/hooks";
import type { RunningPackage } from "../lifecycle/running-package";
import { findPath, partNamed, type Path } from "../package/parts";
import type { Side } from "../report";
import type { HookArguments } from "./hook-arguments";

const KIND: StepKind = { name: "AppModule", order: math.huge, style: "standard" };

export function sideOfAppModule(path: Path): Side {
	return partNamed(path[0] ?? "") === "Client" ? "Client" : "Server";
}

/** Starts the AppModule. Nothing waits for the module, so its code may loop forever. */
export function runAppModule(hookArguments: HookArguments, pkg: RunningPackage, path: Path): void {
	const { side, caller } = hookArguments;
	if (pkg.status !== "started" || sideOfAppModule(path) !== side) return;
	caller.detach(pkg, KIND.name, undefined, () => {
		const hook = unwrapDefault(requireModule(findPath(pkg.info.folder, path) as ModuleScript));
		if (!typeIs(hook, "function")) return;
		caller.detach(pkg, KIND.name, hook, () => hookArguments.invoke({ kind: KIND, hook }, pkg));
	});
}
