import type { Call } from "../calls/call";
import type { Dependency } from "../manifest/manifest";
import type { Path } from "../package/parts";
import type { Problem } from "../problems/problem";
import type { Side, Status } from "../report";
import type { Context } from "../types";
import type { Hooks } from "./hooks";
import type { CleanupScope } from "./scope";

export interface RunningLink {
	readonly dependency: Dependency;
	readonly names: ReadonlyArray<string>;
	/** Whether the target's steps come first on this side. */
	readonly waits: boolean;
	readonly target?: RunningPackage;
	/** On a client: the dependency started, but has nothing to send. */
	readonly serverOnly?: boolean;
	/** Under `Isolate`: the spec gave no mock for this dependency. */
	readonly lacksMock?: boolean;
}

/** What one side is told about a package, by the planner or by the server. */
export interface PackageInfo {
	readonly key: string;
	readonly name: string;
	readonly version?: { readonly text: string };
	readonly writtenVersion: string;
	readonly folder: Instance;
	readonly libModule?: Path;
	readonly misplacedAudience?: Problem;
	readonly Server?: ModuleScript;
	readonly Client?: ModuleScript;
}

/** One `EachPlayer`, `EachCharacter` or `EachTagged` call, as a package's stop sees it. */
export interface Watcher {
	/** Stops opening scopes. Returns the scopes that are open, for the caller to close. */
	stop(): ReadonlyArray<CleanupScope>;
	/** A call of the user's that has to finish before the package's dependencies may stop. */
	findWaiting(): Call | undefined;
}

/** One run of a package on one side, from its start to its stop. A reload makes a new RunningPackage. */
export interface RunningPackage {
	readonly info: PackageInfo;
	readonly name: string;
	readonly config: object;
	links: ReadonlyArray<RunningLink>;
	status: Status;
	problem?: Problem;
	/** What the package's Initializer on this side returned. */
	exports?: unknown;
	hooks?: Hooks;
	context?: Context;
	scope?: CleanupScope;
	/** The package's `Owner` in the messages layer, made at its first message or listener. */
	messageOwner?: object;
	watchers?: Array<Watcher>;
	/** The call that the boot is making into this package: of its Initializer, or of a step. */
	call?: Call;
	/** The package's place in the start order. */
	rank: number;
	/** True once the package has begun to stop. From then on, an `Each...` call does nothing. */
	isStopping?: boolean;
	/** True once `loose-audience` has been logged for the package. */
	hasLooseAudience?: boolean;
	/** True if Init has finished, so that the package is owed a Shutdown. */
	initialised: boolean;
	/** True once every Init of the boot is over, so that `Context:Resolve` may answer. */
	mayResolve: boolean;
	/** The packages that resolved something which this package registered. A reload must restart them too. */
	borrowers?: Set<RunningPackage>;
}

const NO_LINKS: ReadonlyArray<RunningLink> = [];

export function createRunningPackage(info: PackageInfo, config: object): RunningPackage {
	return {
		info,
		name: info.name,
		config,
		links: NO_LINKS,
		status: "planned",
		rank: 0,
		initialised: false,
		mayResolve: false,
		// List these fields in the constructor, so that Luau sizes the table once.
		exports: undefined,
		hooks: undefined,
		context: undefined,
		call: undefined,
	};
}

export function appliesTo({ dependency }: RunningLink, side: Side): boolean {
	return (dependency.side ?? side) === side;
}

/** The dependencies whose steps come before this package's steps on this side. */
export function waitedFor({ links }: RunningPackage): Array<RunningPackage> {
	return links.mapFiltered(({ waits, target }) => (waits ? target : undefined));
}

export function adonisKey({ name, writtenVersion }: PackageInfo): string {
	return `${name}==${writtenVersion}`;
}
