import { requireModule, unwrapDefault } from "../calls/runtime";
import type { Path } from "../manifest/manifest";
import { findPath, partNamed } from "../manifest/parts";
import type { Side } from "../report";
import type { HookArguments } from "./hook-arguments";
import type { StepKind } from "./hooks";
import type { Lifecycle } from "./lifecycle";
import type { RunningPackage } from "./running-package";

const KIND: StepKind = { name: "AppModule", order: math.huge, style: "standard" };

export function sideOfAppModule(path: Path): Side {
	return partNamed(path[0] ?? "") === "Client" ? "Client" : "Server";
}

/** Nothing waits for it, so it may loop forever. */
export function runAppModule(
	lifecycle: Lifecycle,
	hookArguments: HookArguments,
	pkg: RunningPackage,
	path: Path,
): void {
	if (pkg.status !== "started" || sideOfAppModule(path) !== lifecycle.side) return;
	const context = lifecycle.contextOf(pkg);
	lifecycle.detach(pkg, KIND.name, undefined, () => {
		const hook = unwrapDefault(requireModule(findPath(pkg.info.folder, path) as ModuleScript));
		if (!typeIs(hook, "function")) return;
		lifecycle.detach(pkg, KIND.name, hook, () => hookArguments.invoke({ kind: KIND, hook }, context));
	});
}
