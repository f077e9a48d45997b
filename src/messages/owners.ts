import { isReplicated } from "../instances/is-replicated";
import { messaging, type HostedPackage, type MessageHost } from "../lifecycle/messaging";
import type { RunningPackage } from "../lifecycle/running-package";
import type { Manifest } from "../manifest/manifest";
import { passesServer, type Path } from "../package/parts";
import { isLive } from "../package/skip";
import { formatProblem, type Problem, type Subject } from "../problems/problem";

/** A running package, as its messages and listeners need it. */
export interface Owner {
	readonly subject?: Subject & { readonly folder: Instance };
	/** Whether the package runs apart from any app, as under `Lading.Isolate`. */
	readonly isIsolated: boolean;
	/** Whether the package's app sends clients nothing, so that they could never know its messages. */
	readonly isUndelivered: boolean;
	/** The name by which both sides know one of its modules. Nothing if there is no other side. */
	readonly keyOf: (module: Instance) => string | undefined;
	/** Whether that module is kept from clients, as one under Server is. */
	readonly withholds: (module: Instance) => boolean;
	readonly hasStarted: () => boolean;
	/** On the server: whether the player gets the package, and is still in its Audience. Nothing while undecided. */
	readonly isSentTo: (player: Player) => boolean | undefined;
	/** On the server: whether the package is not ready for that player's messages yet. */
	readonly holdsBack: (player: Player) => boolean;
	readonly report: (problem: Problem) => void;
	/** When the package stops, the thread is ended or the function is called. */
	readonly add: (thing: thread | (() => unknown)) => void;
}

function findApp(): MessageHost | undefined {
	return messaging.hosts.find(({ network }) => network.appName !== undefined);
}

/** For a problem that is no one package's. */
export function reportOnSide(problem: Problem): void {
	const app = findApp();
	if (app) app.caller.log.add(problem);
	else warn(formatProblem(problem));
}

export function isStarting(): boolean {
	return messaging.hosts.some(({ packages }) =>
		packages.some(({ status }) => status === "planned" || status === "starting"),
	);
}

export function isUnderTest(): boolean {
	return messaging.hasSpecs && !findApp();
}

/** The owner of the modules that are in no package, and that every client can see. */
const EVERYONE: Owner = {
	isIsolated: false,
	isUndelivered: false,
	keyOf: (module) => module.GetFullName(),
	withholds: () => false,
	hasStarted: () => true,
	isSentTo: () => true,
	holdsBack: () => false,
	report: reportOnSide,
	add: () => {},
};

function pathWithin(folder: Instance, instance: Instance): Path {
	return instance === folder ? [] : [...pathWithin(folder, instance.Parent!), instance.Name];
}

function isWithheld({ keepOnClient }: Manifest, path: Path): boolean {
	// KeepOnClient may bring back any Server but the package's own.
	return passesServer(keepOnClient.isEmpty() ? path : [path[0] ?? ""]);
}

function createOwner({ pkg, host: { caller, network } }: HostedPackage): Owner {
	const { info } = pkg;
	const { appName, isSentTo } = network;
	const pathOf = (module: Instance) => pathWithin(info.folder, module);
	return {
		subject: info,
		isIsolated: appName === undefined,
		isUndelivered: network.delivers === false,
		keyOf: (module) => (appName === undefined ? undefined : `${appName}:${info.key}:${pathOf(module).join("/")}`),
		// Only the server has a manifest. A client could not have required a module that is kept from it.
		withholds: (module) => isSentTo !== undefined && isWithheld(info as Manifest, pathOf(module)),
		hasStarted: () => pkg.status === "started",
		isSentTo: (player) => isSentTo?.(pkg, player),
		holdsBack: (player) => messaging.holdsBack?.(pkg, player) === true,
		report: (problem) => caller.report(pkg, problem),
		add: (thing) => caller.scopeOf(pkg).Add(thing),
	};
}

export function ownerOf(hosted: HostedPackage): Owner {
	return (hosted.pkg.messageOwner ??= createOwner(hosted)) as Owner;
}

/** The running package whose folder holds this module. */
export function findHoldingPackage(
	packages: ReadonlyArray<RunningPackage>,
	module: Instance,
): RunningPackage | undefined {
	const folders = new Set<Instance>();
	for (let at: Instance | undefined = module; at; at = at.Parent) folders.add(at);
	return packages.find((pkg) => folders.has(pkg.info.folder) && isLive(pkg));
}

/** The package that holds this module: an app's if there is one, or else the one that was isolated last. */
export function findOwner(module: Instance): Owner | undefined {
	let found: Owner | undefined;
	for (const host of messaging.hosts) {
		const pkg = findHoldingPackage(host.packages, module);
		if (pkg && (!found || found.isIsolated)) found = ownerOf({ pkg, host });
	}
	return found ?? (isReplicated(module) && !isUnderTest() ? EVERYONE : undefined);
}

export function ownerOfContext(context: unknown): Owner | undefined {
	const pkg = typeIs(context, "table") ? rawget(context, "pkg") : undefined;
	return typeIs(pkg, "table") && rawget(pkg, "context") === context ? ownerOf(context as HostedPackage) : undefined;
}
