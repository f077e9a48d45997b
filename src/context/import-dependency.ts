import { requireModule } from "../calls/runtime";
import { appliesTo, type RunningPackage } from "../lifecycle/running-package";
import { isName } from "../package/is-name";
import { findPath, partNamed } from "../package/parts";
import { isLive } from "../package/skip";
import { createProblem, throwProblem } from "../problems/problem";
import { refuseCall } from "../problems/refuse-call";
import { suggest } from "../problems/suggest";
import type { Side } from "../report";

function findLibModule({ info: { libModule, folder } }: RunningPackage, side: Side): ModuleScript | undefined {
	if (!libModule || (side === "Server" && partNamed(libModule[0]) === "Client")) return undefined;
	const module = findPath(folder, libModule);
	return module?.IsA("ModuleScript") ? module : undefined;
}

function exportsOf(pkg: RunningPackage, side: Side): unknown {
	// A LibModule is required at its first import, since a library may work on one side only.
	const module = findLibModule(pkg, side);
	return module ? requireModule(module) : pkg.exports;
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
	if (link.lacksMock) throwProblem(createProblem("missing-mock", { name }, info));
	return (target && exportsOf(target, side)) ?? refuse(`${name} has no Initializer or LibModule there`);
}

/** `App:Import` */
export function importByName(packages: ReadonlyArray<RunningPackage>, name: unknown, side: Side): unknown {
	if (!isName(name)) refuseCall("App:Import", "a package's name", name);
	const running = packages.filter(isLive);
	const shortName = (pkg: RunningPackage) => pkg.name.gsub("^[^.]*%.", "")[0];
	const pkg = running.find((other) => other.name === name) ?? running.find((other) => shortName(other) === name);
	const exported = pkg && exportsOf(pkg, side);
	if (exported !== undefined) return exported;
	const suggestion = pkg
		? ""
		: suggest(
				name,
				running.map((other) => other.name),
			);
	throwProblem(createProblem("nothing-to-import", { name, side: side.lower(), suggestion }));
}
