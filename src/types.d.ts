import type { Character, CharacterOptions, FrameEvent, Results, Tagged, TaggedOptions } from "./each/types";
import type { Report } from "./report";
import type { ProductReceipt, SavedSettings } from "./saved/game-types";
import type { Schema } from "./schema/types";

/** One key of `Metadata.Config`. */
export interface ConfigRule {
	/** A schema, a `typeof` name, or a guard such as `t.numberMin(0)`. */
	readonly Type: Schema | keyof CheckableTypes | ((value: unknown) => boolean);
	/** Without a default, the key is required. Clients can read defaults. */
	readonly Default?: unknown;
	/** Whether clients receive the value. */
	readonly Client?: boolean;
}

export interface DependencyTable {
	readonly Name: string;
	/** The name to import it by. */
	readonly As?: string;
	readonly MinVersion?: string | number;
	/** Inclusive. Without a `MaxVersion`, the rest of the major version of `MinVersion` is allowed. */
	readonly MaxVersion?: string | number;
	readonly Optional?: boolean;
	readonly Side?: "Server" | "Client";
	readonly Registry?: string;
}

/** Write `export = { ... } satisfies Metadata`, which keeps the type of `Config` for `ConfigOf`. */
export interface Metadata {
	readonly Name: string;
	readonly Version: string | number;
	readonly Description: string;
	readonly Author: string;
	/** `script.Parent`. Only Adonis's own code needs it. */
	readonly Package?: Instance;
	readonly Dependencies: ReadonlyArray<string | DependencyTable>;
	readonly Replaces?: string | ReadonlyArray<string>;
	readonly Conflicts?: ReadonlyArray<string>;
	readonly LibModule?: string;
	readonly AppModule?: string;
	readonly LoaderVersion?: string | number;
	readonly Config?: Readonly<Record<string, ConfigRule>>;
	readonly KeepOnClient?: ReadonlyArray<string>;
	/** Sends the package to clients although it has no `Client` side. Its `Server` is stripped as usual. */
	readonly SendToClients?: boolean;
	readonly [other: string]: unknown;
}

type ValueOf<Rule> = Rule extends { readonly Type: Schema<infer Value> }
	? Value
	: Rule extends { readonly Type: (value: unknown) => value is infer Guarded }
		? Guarded
		: Rule extends { readonly Type: infer Name extends keyof CheckableTypes }
			? CheckableTypes[Name]
			: unknown;

/** The server's config for a package: `ConfigOf<typeof metadata>`. */
export type ConfigOf<M extends { readonly Config: object }> = {
	readonly [Key in keyof M["Config"]]: ValueOf<M["Config"][Key]>;
};

/** The keys that clients receive. */
export type ClientConfigOf<M extends { readonly Config: object }> = {
	readonly [Key in keyof M["Config"] as M["Config"][Key] extends { readonly Client: true } ? Key : never]: ValueOf<
		M["Config"][Key]
	>;
};

export type AnyConfig = Readonly<Record<string, unknown>>;

export interface Settings {
	/** Each package's config, by name. */
	readonly Packages?: Readonly<Record<string, object>>;
	readonly DisabledPackages?: ReadonlyArray<string>;
	readonly App?: string;
	readonly Namespace?: string;
	readonly Strict?: boolean;
	readonly InitTimeout?: number;
	readonly Concurrent?: boolean;
	readonly DeliverToClients?: boolean;
	readonly HotReload?: boolean;
	readonly Verbose?: boolean;
	/** `SavedSettings`, in a game that has a `Saved`. Another game may use the name for anything. */
	readonly Saved?: SavedSettings | NonNullable<unknown>;
	readonly [other: string]: unknown;
}

/** An array of package folders, or a table of them keyed `Name==Version`. */
export type PackageList = ReadonlyArray<Instance> | ReadonlyMap<string, Instance>;

export interface AdonisStep {
	readonly RunOrder: number;
	readonly Function: Callback;
}

/** The functions of Adonis 2.0's module of this name. */
export interface AdonisPackageHandler {
	readonly GetMetadata: (folder: Instance) => Metadata & { readonly Package: Instance | undefined };
	readonly GetPackages: (packages: PackageList, side?: string) => Map<string, Instance>;
	readonly GetServerPackages: (packages: PackageList) => Map<string, Instance>;
	readonly GetClientPackages: (packages: PackageList) => Map<string, Instance>;
	readonly StripPackages: (packages: PackageList, name: string) => Map<string, Instance>;
	readonly FindDependency: (
		packages: PackageList,
		name: string,
		version?: string | number,
	) => LuaTuple<[string?, Instance?]>;
	readonly CheckDependencies: (packages: PackageList, folder: Instance) => boolean;
	readonly GetOrderedPackageList: (packages: PackageList) => Array<Instance>;
	readonly InitPackage: (folder: Instance, side: "Server" | "Client", ...args: Array<unknown>) => Array<AdonisStep>;
	readonly LoadPackages: (packages: PackageList, side: "Server" | "Client", ...args: Array<unknown>) => void;
}

/** One table per side that packages share. Add your own fields by declaration merging. */
export interface Root {
	Warn: (...values: Array<unknown>) => void;
	Error: (reason: unknown, level?: number) => never;
	Print: (...values: Array<unknown>) => void;
	DebugWarn: (...values: Array<unknown>) => void;
	AppName: string;
	Verbose: boolean;
	Globals: Record<string, unknown>;
	/** The folders of the packages that are starting or have started. */
	Packages: Array<Instance>;
	Libraries: Record<string, unknown>;
	LibraryObjects: Record<string, Instance>;
	PackageHandler: AdonisPackageHandler;
	PackageHandlerModule: ModuleScript;
	PackagesFolder: Instance;
	/** On the server only. */
	Settings?: Settings;
}

/** What `Context:Import` gives for each name. `lading install` adds installed packages. Add your own by declaration merging. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Imports {}

export type RemoteClass = "RemoteEvent" | "RemoteFunction" | "UnreliableRemoteEvent";

export type Cleanable =
	| RBXScriptConnection
	| Instance
	| thread
	| (() => unknown)
	| { Destroy(): void }
	| { Disconnect(): void }
	| { destroy(): void }
	| { disconnect(): void };

/** Holds what to clean up when one player, character or tagged instance goes. */
export interface Scope {
	/** True once the scope's player or instance has gone or stopped fitting, or the package has stopped. */
	readonly Closed: boolean;
	/** Cleans `thing` up when the scope closes, or at once if the scope has closed. */
	Add<T extends Cleanable>(thing: T): T;
}

export type RefusalReason = "rate" | "bytes" | "busy" | "malformed" | "missing-instance" | "audience";

/** A package's own handle on the loader. */
export interface Context<Config = AnyConfig> {
	readonly Name: string;
	readonly Version: string;
	readonly Folder: Instance;
	readonly Config: Config;
	readonly Root: Root;
	/** This side's Packages folder. */
	readonly Packages: Instance;
	/** A declared dependency's `LibModule`, else its Initializer's table. Nothing for an absent optional one. */
	Import<Name extends keyof Imports>(name: Name): Imports[Name];
	Import(name: string): unknown;
	/** Cleans `thing` when the package stops. */
	Add<T extends Cleanable>(thing: T): T;
	/** For each player, present or future, once the dependencies' own `EachPlayer` functions have returned for them. */
	EachPlayer<Result>(callback: (player: Player, scope: Scope) => Result): Results<Player, Awaited<Result>>;
	/** For each character, once it is in Workspace with its Humanoid and root part. */
	EachCharacter<Result>(
		callback: (character: Character, player: Player, scope: Scope) => Result,
		options?: CharacterOptions,
	): Results<Model, Awaited<Result>>;
	/** For each instance with the tag, while it fits the options. */
	EachTagged<Result, const Options extends TaggedOptions = TaggedOptions>(
		tag: string,
		callback: (instance: Tagged<Options>, scope: Scope) => Result,
		options?: Options,
	): Results<Instance, Awaited<Result>>;
	/** On each `Heartbeat`, or each of another RunService event, in the packages' start order. */
	EachFrame(callback: (deltaTime: number) => void, event?: FrameEvent): void;
	/** Calls `callback` once for each player, present or future, until the package stops. */
	OnPlayer(callback: (player: Player) => void): void;
	Register(kind: string, name: string, value: unknown): void;
	/** Gets a value that some package has registered. Works once every Init has run. */
	Resolve(kind: string, name: string): unknown;
	Remote<Class extends RemoteClass = "RemoteEvent">(name: string, className?: Class): Instances[Class];
	/** Server only. Yields, and gives true once that client has booted, or false if the player leaves first. */
	WaitForClient(player: Player): boolean;
	/** Server only. Asks `Audience` again. A yes sends the package, and a no stops that player's messages. */
	UpdateAudience(player: Player): void;
	/** Server only. Calls `callback` when one of the package's messages, or an unreadable packet, is refused. */
	OnRefused(callback: (player: Player, name: string, reason: RefusalReason) => void): void;
	/** Server only. `grant` runs as in `Together`, once for each purchase. `after` runs once that is stored. */
	OnProduct(
		name: string,
		grant: (player: Player, receipt: ProductReceipt) => unknown,
		after?: (player: Player) => unknown,
	): void;
	/** The id that `Settings.Saved.Products` gives this name. */
	ProductId(name: string): number;
}

/** A hook of a plain table. The hook may yield, or return a Promise. */
export type Hook<Config = AnyConfig> = (root: Root, packages: Instance, context: Context<Config>) => unknown;

/** Hooks are properties, not methods: a method would take a hidden `self`, and roblox-ts refuses one here. */
export interface Initializer<Config = AnyConfig> {
	readonly Init?: Hook<Config>;
	readonly AfterInit?: Hook<Config>;
	readonly Shutdown?: Hook<Config>;
	/** On the server: which players receive this package. */
	readonly Audience?: (player: Player) => boolean | Promise<boolean>;
	readonly register?: (config: Config, root: Root, context: Context<Config>) => unknown;
	readonly activate?: (root: Root, context: Context<Config>) => unknown;
	/** For a single-module package. */
	readonly requires?: ReadonlyArray<string | DependencyTable>;
	readonly replaces?: string | ReadonlyArray<string>;
	/** Any other field is for other packages, which get this table from `Context:Import`. */
	readonly [other: string]: unknown;
}

/** The hooks of a service, which are methods. A class may declare that it implements this. */
export interface ServiceHooks<Config = AnyConfig> {
	Init?(context: Context<Config>): unknown;
	AfterInit?(context: Context<Config>): unknown;
	Shutdown?(context: Context<Config>): unknown;
	/** On the server: which players receive this package. */
	Audience?(player: Player): boolean | Promise<boolean>;
}

export interface CreateOptions {
	readonly Packages: Instance | ReadonlyArray<Instance>;
	/** By default, a ModuleScript named Settings beside the first Packages folder. */
	readonly Settings?: Instance | Settings;
	/** `false` leaves it to your own client script to call `StartClient`. */
	readonly StartClients?: boolean;
}

export interface App {
	readonly Phase: Report["Phase"];
	/** Runs AfterInit and delivers to clients. Later calls do nothing. */
	Run(): App;
	Shutdown(): void;
	/** What `Context:Import` would give for a package that is running on this side. For code outside any package. */
	Import<Name extends keyof Imports>(name: Name): Imports[Name];
	Import(name: string): unknown;
	Report(): Report;
}

export interface IsolateOptions {
	/** What `Context:Import` gives for each dependency. */
	readonly Imports?: Readonly<Record<string, unknown>>;
	readonly Config?: object;
	/** What other packages would have registered, by kind and then by name. */
	readonly Registered?: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
}

export interface IsolatedPackage {
	/** What its Initializer returned. */
	readonly Exports: unknown;
	readonly Root: Root;
	readonly Context: Context;
	Shutdown(): void;
}
