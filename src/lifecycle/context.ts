import { t } from "@rbxts/t";
import { fieldOf } from "../calls/field-of";
import { userFrames } from "../calls/trace";
import { isName } from "../manifest/fields";
import { describeValue } from "../problems/describe";
import { createProblem, throwProblem } from "../problems/problem";
import type { Cleanable, Context, Imports, RemoteClass } from "../types";
import { forEachPlayer } from "./for-each-player";
import { importDependency } from "./import-dependency";
import type { Lifecycle } from "./lifecycle";
import type { RunningPackage } from "./running-package";

const isRemoteClass = t.literal("RemoteEvent", "RemoteFunction", "UnreliableRemoteEvent");
const isRemoteName = (value: unknown) => isName(value) && value.size() <= 100;
const isPlayer = t.instanceIsA("Player");
const canCleanItself = (value: unknown): value is object =>
	typeIs(value, "table") &&
	["Destroy", "Disconnect", "destroy", "disconnect"].some((key) => fieldOf(value, key) !== undefined);
const isCleanable = t.union(t.callback, t.thread, t.Instance, t.RBXScriptConnection, canCleanItself);

export class PackageContext implements Context {
	readonly Name: string;
	readonly Version: string;
	readonly Folder: Instance;
	readonly Config: Readonly<Record<string, unknown>>;

	constructor(
		private readonly pkg: RunningPackage,
		private readonly lifecycle: Lifecycle,
	) {
		this.Name = pkg.name;
		this.Version = pkg.info.version!.text;
		this.Folder = pkg.info.folder;
		this.Config = pkg.config as Record<string, unknown>;
	}

	Import<Name extends keyof Imports>(name: Name): Imports[Name];
	Import(name: string): unknown;
	Import(name: string): unknown {
		expectArgument(this, "Import", "a dependency's name", isName, name);
		return importDependency(this.pkg, name, this.lifecycle.side);
	}

	Add<T extends Cleanable>(thing: T): T {
		expectArgument(this, "Add", "a connection, instance, thread or function", isCleanable, thing);
		this.lifecycle.scopeOf(this.pkg).add(thing);
		return thing;
	}

	OnPlayer(callback: (player: Player) => void): void {
		expectArgument(this, "OnPlayer", "a function", t.callback, callback);
		const greet = (player: Player) => this.lifecycle.detach(this.pkg, "OnPlayer", callback, () => callback(player));
		this.Add(forEachPlayer(greet));
	}

	Register(kind: string, name: string, value: unknown): void {
		expectArgument(this, "Register", "a kind", isName, kind);
		expectArgument(this, "Register", "a name", isName, name);
		this.Add(this.lifecycle.registry.register(this.pkg, kind, name, value));
	}

	Resolve(kind: string, name: string): unknown {
		expectArgument(this, "Resolve", "a kind", isName, kind);
		expectArgument(this, "Resolve", "a name", isName, name);
		return this.lifecycle.registry.resolve(this.pkg, kind, name);
	}

	Remote<Class extends RemoteClass = "RemoteEvent">(name: string, className?: Class): Instances[Class] {
		expectArgument(this, "Remote", "a name of at most 100 characters", isRemoteName, name);
		expectArgument(this, "Remote", "the class of a remote", isRemoteClass, className ?? "RemoteEvent");
		const remote = this.lifecycle.network.remote(this.pkg, name, className ?? "RemoteEvent");
		if (className !== undefined && remote.ClassName !== className) {
			throwProblem(
				createProblem("remote-class", { name, wanted: className, found: remote.ClassName }, this.pkg.info),
			);
		}
		return remote as Instances[Class];
	}

	WaitForClient(player: Player): boolean {
		expectArgument(this, "WaitForClient", "a Player", isPlayer, player);
		if (this.lifecycle.side === "Server" && this.lifecycle.isWaitingOn(coroutine.running())) {
			const reason = "clients start only after the hook that calls it";
			throwProblem(createProblem("client-wait", { reason }, this.pkg.info));
		}
		// An async hook runs on a thread that cannot be told from one that it merely spawned, so that can only be noted.
		if (this.pkg.call) this.pkg.call.clientWait = userFrames(coroutine.running())[0];
		return this.lifecycle.network.waitForClient(this.pkg, player);
	}

	UpdateAudience(player: Player): void {
		expectArgument(this, "UpdateAudience", "a Player", isPlayer, player);
		this.lifecycle.network.updateAudience(this.pkg, player);
	}
}

function expectArgument(
	context: unknown,
	method: string,
	wanted: string,
	fits: (value: unknown) => boolean,
	value: unknown,
): void {
	const call = `Context:${method}`;
	if (!typeIs(context, "table") || getmetatable(context) !== PackageContext) {
		throwProblem(createProblem("bad-options", { call, wanted: "a colon", found: "a dot" }));
	}
	if (!fits(value)) throwProblem(createProblem("bad-options", { call, wanted, found: describeValue(value) }));
}
