import { markClientWait, markDetached } from "../calls/call-state";
import { isHoldingClients } from "../calls/supervise";
import { userFrames } from "../calls/trace";
import type * as Characters from "../each/each-character";
import type * as Tags from "../each/each-tagged";
import type * as Frames from "../each/frame-loops";
import type * as Order from "../each/player-order";
import type { Character, CharacterOptions, FrameEvent, Results, TaggedOptions } from "../each/types";
import { forEachPlayer } from "../instances/for-each-player";
import { importLazily } from "../lazy";
import type { HostedPackage } from "../lifecycle/messaging";
import type { RunningPackage } from "../lifecycle/running-package";
import { saving } from "../lifecycle/saving";
import { expectCleanable } from "../lifecycle/scope";
import type * as Messages from "../messages/server/server-side";
import { isName } from "../package/is-name";
import { createProblem, throwProblem } from "../problems/problem";
import { expectColon, refuseCall } from "../problems/refuse-call";
import { suggest } from "../problems/suggest";
import type * as Saved from "../saved/server/server-side";
import type { Cleanable, Context, Imports, RefusalReason, RemoteClass, Root, Scope } from "../types";
import type { ContextHost } from "./host";
import { importDependency } from "./import-dependency";
import { serverOnly } from "./network";

const REMOTE_CLASSES = new Set<unknown>(["RemoteEvent", "RemoteFunction", "UnreliableRemoteEvent"]);

const isRemoteClass = (value: unknown) => REMOTE_CLASSES.has(value);
const isRemoteName = (value: unknown) => isName(value) && value.size() <= 100;
const isPlayer = (value: unknown) => typeIs(value, "Instance") && value.IsA("Player");
const isFunction = (value: unknown) => typeIs(value, "function");

class PackageContext implements Context, HostedPackage {
	declare readonly pkg: RunningPackage;
	declare readonly host: ContextHost;
	declare readonly Name: string;
	declare readonly Version: string;
	declare readonly Folder: Instance;
	declare readonly Config: Readonly<Record<string, unknown>>;
	declare readonly Root: Root;
	declare readonly Packages: Instance;

	Import<Name extends keyof Imports>(name: Name): Imports[Name];
	Import(name: string): unknown;
	Import(name: string): unknown {
		expectArgument(this, "Import", "a dependency's name", isName, name);
		return importDependency(this.pkg, name, this.host.side);
	}

	Add<T extends Cleanable>(thing: T): T {
		expectColon("Context:Add", this, PackageContext);
		expectCleanable("Context:Add", thing);
		// Give this call its thread for good. Otherwise a later package's step could share the thread, and be ended
		// with it.
		if (thing === coroutine.running() && this.pkg.call?.state === "running") markDetached(this.pkg.call);
		return this.host.caller.scopeOf(this.pkg).Add(thing);
	}

	EachPlayer(callback: (player: Player, scope: Scope) => unknown): Results<Player, never> {
		expectArgument(this, "EachPlayer", "a function", isFunction, callback);
		return playerOrderOf(this.host).add(this.pkg, callback);
	}

	EachCharacter(
		callback: (character: Character, player: Player, scope: Scope) => unknown,
		options?: CharacterOptions,
	): Results<Model, never> {
		expectArgument(this, "EachCharacter", "a function", isFunction, callback);
		const { eachCharacter } = importLazily<typeof Characters>("each/each-character");
		return eachCharacter(this.pkg, this.host.caller, playerOrderOf(this.host), callback, options);
	}

	EachTagged(tag: string, callback: Callback, options?: TaggedOptions): Results<Instance, never> {
		expectArgument(this, "EachTagged", "a tag", isName, tag);
		expectArgument(this, "EachTagged", "a function", isFunction, callback);
		const { eachTagged } = importLazily<typeof Tags>("each/each-tagged");
		return eachTagged(this.pkg, this.host.caller, tag, callback, options);
	}

	EachFrame(callback: (deltaTime: number) => void, event: FrameEvent = "Heartbeat"): void {
		expectArgument(this, "EachFrame", "a function", isFunction, callback);
		const { host } = this;
		host.frameLoops ??= new (importLazily<typeof Frames>("each/frame-loops").FrameLoops)(host.caller);
		host.frameLoops.add(this.pkg, callback, event);
	}

	OnPlayer(callback: (player: Player) => void): void {
		expectArgument(this, "OnPlayer", "a function", isFunction, callback);
		const greet = (player: Player) =>
			this.host.caller.detach(this.pkg, "OnPlayer", callback, () => callback(player));
		this.Add(forEachPlayer(greet));
	}

	Register(kind: string, name: string, value: unknown): void {
		expectArgument(this, "Register", "a kind", isName, kind);
		expectArgument(this, "Register", "a name", isName, name);
		this.Add(this.host.registry.register(this.pkg, kind, name, value));
	}

	Resolve(kind: string, name: string): unknown {
		expectArgument(this, "Resolve", "a kind", isName, kind);
		expectArgument(this, "Resolve", "a name", isName, name);
		return this.host.registry.resolve(this.pkg, kind, name);
	}

	Remote<Class extends RemoteClass = "RemoteEvent">(name: string, className?: Class): Instances[Class] {
		expectArgument(this, "Remote", "a name of at most 100 characters", isRemoteName, name);
		expectArgument(this, "Remote", "the class of a remote", isRemoteClass, className ?? "RemoteEvent");
		const remote = this.host.network.remote(this.pkg, name, className ?? "RemoteEvent");
		if (className !== undefined && remote.ClassName !== className) {
			throwProblem(
				createProblem("remote-class", { name, wanted: className, found: remote.ClassName }, this.pkg.info),
			);
		}
		return remote as Instances[Class];
	}

	WaitForClient(player: Player): boolean {
		expectArgument(this, "WaitForClient", "a Player", isPlayer, player);
		if (this.host.side === "Server" && isHoldingClients(coroutine.running())) {
			const reason = "clients start only after the hook that calls it";
			throwProblem(createProblem("client-wait", { reason }, this.pkg.info));
		}
		// An async hook's thread cannot be told from a thread that the hook spawned, so the wait is noted and not refused.
		if (this.pkg.call) markClientWait(this.pkg.call, userFrames(coroutine.running())[0]);
		return this.host.network.waitForClient(this.pkg, player);
	}

	UpdateAudience(player: Player): void {
		expectArgument(this, "UpdateAudience", "a Player", isPlayer, player);
		this.host.network.updateAudience(this.pkg, player);
	}

	OnRefused(callback: (player: Player, name: string, reason: RefusalReason) => void): void {
		expectArgument(this, "OnRefused", "a function", isFunction, callback);
		if (this.host.side === "Client") serverOnly("OnRefused")();
		importLazily<typeof Messages>("messages/server/server-side").onRefused(this, callback);
	}

	OnProduct(name: string, grant: Callback, after?: Callback): void {
		expectArgument(this, "OnProduct", "a product's name", isName, name);
		expectArgument(this, "OnProduct", "a function", isFunction, grant);
		if (after !== undefined) expectArgument(this, "OnProduct", "a function last, or nothing", isFunction, after);
		if (this.host.side === "Client") serverOnly("OnProduct")();
		this.ProductId(name);
		importLazily<typeof Saved>("saved/server/server-side").onProduct(this.pkg, name, grant, after);
	}

	ProductId(name: string): number {
		expectArgument(this, "ProductId", "a product's name", isName, name);
		// A package under `Isolate` has no Settings.
		if (this.host.network.appName === undefined) return 0;
		const products = saving.products ?? new Map<string, number>();
		const refuse = (): never => {
			const suggestion = suggest(
				name,
				[...products].map(([known]) => known),
			);
			throwProblem(createProblem("unknown-product", { name, suggestion }, this.pkg.info));
		};
		return products.get(name) ?? refuse();
	}
}

/** Builds the context from a table literal, since a table that a class constructor fills has to grow four times. */
export function createContext(pkg: RunningPackage, host: ContextHost): Context {
	const { name, version, folder } = pkg.info;
	const fields = {
		pkg,
		host,
		Name: name,
		Version: version!.text,
		Folder: folder,
		Config: pkg.config,
		Root: host.root,
		Packages: host.packagesFolder,
	};
	return setmetatable(fields, PackageContext as LuaMetatable<object>) as PackageContext;
}

function playerOrderOf(host: ContextHost): Order.PlayerOrder {
	return (host.playerOrder ??= new (importLazily<typeof Order>("each/player-order").PlayerOrder)(host.caller));
}

function expectArgument(
	context: unknown,
	method: string,
	wanted: string,
	fits: (value: unknown) => boolean,
	value: unknown,
): void {
	expectColon(`Context:${method}`, context, PackageContext);
	if (!fits(value)) refuseCall(`Context:${method}`, wanted, value);
}
