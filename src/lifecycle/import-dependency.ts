import { requireModule } from "../calls/runtime";
import { findPath, partNamed } from "../manifest/parts";
import { isLive } from "../plan/skip";
import { createProblem, throwProblem } from "../problems/problem";
import { suggest } from "../problems/suggest";
import type { Side } from "../report";
import { appliesTo, type RunningPackage } from "./running-package";

function findLibModule({ info: { libModule, folder } }: RunningPackage, side: Side): ModuleScript | undefined {
	if (!libModule || (side === "Server" && partNamed(libModule[0]) === "Client")) return undefined;
	const module = findPath(folder, libModule);
	return module?.IsA("ModuleScript") ? module : undefined;
}

/** `Context:Import` */
export function importDependency({ links, info }: RunningPackage, name: string, side: Side): unknown {
	const exact = links.filter(({ names }) => names[0] === name);
	const named = exact.size() > 0 ? exact : links.filter(({ names }) => names.includes(name));
	if (named.size() === 0) {
		const suggestion = suggest(
			name,
			links.map(({ names }) => names[0]),
		);
		throwProblem(createProblem("undeclared-import", { name, suggestion }, info));
	}

	const refuse = (reason: string) =>
		throwProblem(createProblem("wrong-side", { what: name, side: side.lower(), reason }, info));
	const link =
		named.find((other) => appliesTo(other, side)) ??
		refuse(`declares it with Side = "${named[0].dependency.side}"`);
	const { target } = link;
	const isAbsent = !link.serverOnly && (!target || !isLive(target));
	if (isAbsent && link.dependency.optional) return undefined;

	// Required only now, as a library may be meant for one side alone.
	const module = target && findLibModule(target, side);
	if (module) return requireModule(module);
	return target?.exports ?? refuse(`${name} has no Initializer or LibModule there`);
}
