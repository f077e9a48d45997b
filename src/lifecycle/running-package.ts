import type { SupervisedCall } from "../calls/supervise";
import type { Dependency, Path } from "../manifest/manifest";
import type { Problem } from "../problems/problem";
import type { Side, Status } from "../report";
import type { Context } from "../types";
import type { Hooks } from "./hooks";
import type { Scope } from "./scope";

export interface RunningLink {
	readonly dependency: Dependency;
	readonly names: ReadonlyArray<string>;
	/** Whether the target's steps come first on this side. */
	readonly waits: boolean;
	target?: RunningPackage;
	/** On a client: the dependency started, but has nothing to send. */
	readonly serverOnly?: boolean;
}

/** What one side is told about a package, by the planner or by the server. */
export interface PackageInfo {
	readonly key: string;
	readonly name: string;
	readonly version?: { readonly text: string };
	readonly writtenVersion: string;
	readonly folder: Instance;
	readonly libModule?: Path;
	readonly Server?: ModuleScript;
	readonly Client?: ModuleScript;
}

/** One life of a package on one side. A reload makes a new one. */
export interface RunningPackage {
	readonly info: PackageInfo;
	readonly name: string;
	readonly config: object;
	readonly links: Array<RunningLink>;
	/** Those that cannot run without it. */
	readonly dependents: Array<RunningPackage>;
	status: Status;
	problem?: Problem;
	/** What its Initializer on this side returned. */
	exports?: unknown;
	hooks?: Hooks;
	context?: Context;
	scope?: Scope;
	/** The call that is being waited for. */
	call?: SupervisedCall;
	/** Whether its Init finished, so that it is owed a Shutdown. */
	initialised: boolean;
	/** Whether every Init of its boot is over. */
	mayResolve: boolean;
	/** Those that resolved something it registered, and so hold its code. */
	borrowers?: Set<RunningPackage>;
}

export function createRunningPackage(info: PackageInfo, config: object): RunningPackage {
	return {
		info,
		name: info.name,
		config,
		links: [],
		dependents: [],
		status: "planned",
		initialised: false,
		mayResolve: false,
	};
}

export function appliesTo({ dependency }: RunningLink, side: Side): boolean {
	return (dependency.side ?? side) === side;
}

/** Fills in `dependents` from the links. */
export function findDependents(packages: ReadonlyArray<RunningPackage>): void {
	for (const pkg of packages) pkg.dependents.clear();
	for (const pkg of packages) {
		for (const { target, dependency } of pkg.links) if (!dependency.optional) target?.dependents.push(pkg);
	}
}

export function adonisKey({ name, writtenVersion }: PackageInfo): string {
	return `${name}==${writtenVersion}`;
}
