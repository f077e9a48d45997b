import { requireModule, unwrapDefault } from "../calls/runtime";
import { strip } from "../delivery/planning/strip";
import { HookCaller } from "../lifecycle/hook-caller";
import { Lifecycle } from "../lifecycle/lifecycle";
import { adonisKey, createRunningPackage, type RunningPackage } from "../lifecycle/running-package";
import { createRunningPlan } from "../lifecycle/planning/running-plan";
import type { Invoker } from "../lifecycle/stopper";
import { parseDependency } from "../manifest/dependency";
import { scanPackage } from "../manifest/layout";
import type { Dependency, Manifest } from "../manifest/manifest";
import { fillManifests } from "../manifest/read-manifests";
import { defaultSettings } from "../manifest/settings";
import { findLoosely } from "../package/parts";
import { createPlan } from "../plan/create-plan";
import { Directory } from "../plan/directory";
import type { Plan } from "../plan/plan";
import { createProblem, throwProblem } from "../problems/problem";
import { ProblemLog } from "../problems/problem-log";
import { refuseCall, refuseFound } from "../problems/refuse-call";
import type { Side } from "../report";
import type { AdonisPackageHandler, PackageList } from "../types";

declare function unpack(list: ReadonlyArray<unknown>, first: number, last: number): LuaTuple<Array<unknown>>;

// These functions know no Settings: the caller has chosen the packages, and configures them itself.
const SETTINGS = defaultSettings();

function read(folder: Instance, log: ProblemLog): Manifest | undefined {
	const manifest = scanPackage(folder);
	if (!manifest) return undefined;
	fillManifests([manifest], SETTINGS.timeout, { log, isInPlace: true });
	manifest.schema = undefined;
	return manifest;
}

/** Reads one package, and throws if the package is broken, as Adonis's functions for one package do. */
function readOne(call: string, folder: Instance): Manifest {
	const manifest = typeIs(folder, "Instance") ? read(folder, new ProblemLog()) : undefined;
	if (!manifest) refuseCall(call, "a package, with its Metadata", folder);
	if (manifest.problem) throwProblem(manifest.problem);
	return manifest;
}

function readAll(packages: PackageList, log: ProblemLog): Array<Manifest> {
	const manifests = new Array<Manifest>();
	for (const [, folder] of pairs(packages as ReadonlyMap<unknown, Instance>)) {
		const manifest = read(folder, log);
		if (manifest) manifests.push(manifest);
	}
	return manifests;
}

function planOf(packages: PackageList, log: ProblemLog): Plan {
	return createPlan({ manifests: readAll(packages, log), aliases: new Map() }, SETTINGS);
}

function loggedPlanOf(packages: PackageList, log: ProblemLog): Plan {
	const plan = planOf(packages, log);
	for (const problem of plan.problems) log.add(problem);
	return plan;
}

/** By `Name==Version`, what `pick` gives for each sound package. */
function keyed(packages: PackageList, pick: (manifest: Manifest) => Instance | undefined): Map<string, Instance> {
	const log = new ProblemLog();
	const found = new Map<string, Instance>();
	const first = new Map<string, Manifest>();
	for (const manifest of readAll(packages, log)) {
		const key = adonisKey(manifest);
		const used = first.get(key)?.folder.GetFullName();
		const problem =
			used === undefined
				? manifest.problem
				: createProblem("duplicate-package", { used }, manifest, manifest.folder);
		if (problem) log.add(problem);
		const picked = problem ? undefined : pick(manifest);
		if (!picked) continue;
		first.set(key, manifest);
		found.set(key, picked);
	}
	return found;
}

function finderIn(packages: PackageList): (dependency: Dependency) => Manifest | undefined {
	const planned = planOf(packages, new ProblemLog()).packages;
	const directory = new Directory(planned, SETTINGS.namespace, new Map());
	directory.applyReplacements(planned);
	return (dependency) => {
		const manifest = directory.choose(dependency)?.manifest;
		return manifest?.problem ? undefined : manifest;
	};
}

function boot(
	packages: ReadonlyArray<RunningPackage>,
	side: Side,
	args: ReadonlyArray<unknown>,
	log: ProblemLog,
): void {
	// Counted by hand, since a nil among the arguments can shorten the array.
	let count = 0;
	for (const [position] of pairs(args as unknown as Map<number, unknown>)) count = math.max(count, position);
	const hookArguments: Invoker = {
		invoke({ hook }): unknown {
			return hook(...unpack(args, 1, count));
		},
	};
	const caller = new HookCaller({ log, isInPlace: true });
	const lifecycle = new Lifecycle({ side, caller, began: os.clock(), hookArguments });
	caller.timeout = SETTINGS.timeout;
	lifecycle.setPackages(packages);
	lifecycle.begin();
	lifecycle.finish();
}

function getPackages(packages: PackageList, side?: string): Map<string, Instance> {
	return keyed(packages, ({ folder }) => (side === undefined || findLoosely(folder, side) ? folder : undefined));
}

/** Adonis 2.0's PackageHandler, built on Lading's planner and lifecycle. */
export = {
	GetMetadata: (folder) =>
		unwrapDefault(requireModule(readOne("GetMetadata", folder).metadata as ModuleScript)) as ReturnType<
			AdonisPackageHandler["GetMetadata"]
		>,
	GetPackages: getPackages,
	GetServerPackages: (packages) => getPackages(packages, "Server"),
	GetClientPackages: (packages) => getPackages(packages, "Client"),
	StripPackages: (packages, name) =>
		keyed(packages, ({ folder, keepOnClient }) => strip(folder, { name, keep: keepOnClient })),

	FindDependency: (packages, name, version) => {
		const dependency = parseDependency(version === undefined ? name : `${name}==${version}`);
		const manifest = dependency && finderIn(packages)(dependency);
		return $tuple(manifest && adonisKey(manifest), manifest?.folder);
	},

	CheckDependencies: (packages, folder) => {
		const find = finderIn(packages);
		return readOne("CheckDependencies", folder).dependencies.every(
			(dependency) => dependency.optional || find(dependency) !== undefined,
		);
	},

	GetOrderedPackageList: (packages) =>
		loggedPlanOf(packages, new ProblemLog()).order.Server.map(({ manifest }) => manifest.folder),

	InitPackage: (folder, side, ...args) => {
		const manifest = readOne("InitPackage", folder);
		if (!manifest[side]) refuseFound("InitPackage", `a package with a ${side} side`, manifest.name);
		const pkg = createRunningPackage(manifest, {});
		boot([pkg], side, args, new ProblemLog());
		return (pkg.hooks?.steps ?? []).map(({ kind, hook }) => ({ RunOrder: kind.order, Function: hook }));
	},

	LoadPackages: (packages, side, ...args) => {
		const log = new ProblemLog();
		const plan = loggedPlanOf(packages, log);
		boot(createRunningPlan(plan, side).ordered, side, args, log);
	},
} satisfies AdonisPackageHandler;
