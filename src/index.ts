import { RunService } from "@rbxts/services";
import { apps, expectSide } from "./app/apps";
import type * as Client from "./app/client-app";
import { packageHandler } from "./app/lazy-package-handler";
import type * as Preview from "./app/planning/preview";
import type * as Server from "./app/server/server-app";
import { importLazily, lazyFunction } from "./lazy";
import { markService } from "./lifecycle/service";
import type * as Messaging from "./messages/types";
import type { MessageLibrary } from "./messages/types";
import { LOADER_VERSION } from "./package/loader-version";
import type { Saved as SavedOf, SavedLibrary } from "./saved/types";
import type { Schema as SchemaOf, SchemaLibrary } from "./schema/types";
import type * as Isolation from "./testing/isolate";
import type * as Specs from "./testing/prepare-specs";
import type { AnyConfig, App, CreateOptions, ServiceHooks } from "./types";

export type * from "./each/types";
export type * from "./messages/types";
export type * from "./report";
export type * from "./saved/game-types";
export type { SavedOptions } from "./saved/types";
export type { Frozen, Infer, SchemaLibrary } from "./schema/types";
export type * from "./specs";
export type * from "./types";
// Export these types by name, since the values of the same names below would hide them from `export type *`.
export type Schema<T = unknown> = SchemaOf<T>;
export type ToServer<T> = Messaging.ToServer<T>;
export type ToClient<T> = Messaging.ToClient<T>;
export type Request<T, Reply> = Messaging.Request<T, Reply>;
export type State<T> = Messaging.State<T>;
export type StateMap<Key, T> = Messaging.StateMap<Key, T>;

/** Refuses a class whose hooks are those of its instances. One with static hooks passes. */
interface NoClass {
	readonly prototype?: object & { readonly [Hook in keyof ServiceHooks]?: "Give Service an instance: new Class()" };
}

// Every game on the server plans and starts packages, so that much is loaded with the library.
const server = RunService.IsServer() ? importLazily<typeof Server>("app/server/server-app") : undefined;

/** Plans the packages and runs their Init. Call `Run` on the app next. Yields. */
export function Create(options: CreateOptions): App {
	expectSide("Lading.Create", true);
	return server!.createApp(options);
}

/**
 * Boots this client once its packages have arrived, and returns its app. Later calls return the same one.
 * A server with several apps has a folder for each in ReplicatedStorage, which `folder` chooses between.
 */
export function StartClient(folder?: Instance): App {
	expectSide("Lading.StartClient", false);
	return importLazily<typeof Client>("app/client-app").startClient(folder);
}

/** Has Lading call an object's hooks as methods. An Initializer exports the result, which is the same object. */
export function Service<T extends object, Config = AnyConfig>(service: T & ServiceHooks<Config> & NoClass): T {
	markService(service);
	return service;
}

/** Every app made on this side, including one that is still booting. */
export function Apps(): Array<App> {
	return table.clone(apps);
}

/** What `Create` would do, from Metadata and Settings alone. */
export const Plan = lazyFunction<typeof Preview, "preview">("app/planning/preview", "preview");
export const Isolate = lazyFunction<typeof Isolation, "isolate">("testing/isolate", "isolate");
export const PrepareSpecs = lazyFunction<typeof Specs, "prepareSpecs">("testing/prepare-specs", "prepareSpecs");
/** Describes values, for messages, config keys and attributes. */
export const Schema = setmetatable(
	{},
	{
		__index: (_, name) => lazyFunction<SchemaLibrary, keyof SchemaLibrary>("schema/library", name as never),
	},
) as SchemaLibrary;
export const Messages = lazyFunction<MessageLibrary, "Messages">("messages/declare-messages", "Messages");
export const ToServer = lazyFunction<MessageLibrary, "ToServer">("messages/declarations", "ToServer");
export const ToClient = lazyFunction<MessageLibrary, "ToClient">("messages/declarations", "ToClient");
export const Request = lazyFunction<MessageLibrary, "Request">("messages/declarations", "Request");
export const State = lazyFunction<MessageLibrary, "State">("messages/declarations", "State");
export const StateMap = lazyFunction<MessageLibrary, "StateMap">("messages/declarations", "StateMap");
export type Saved<T> = SavedOf<T>;
export const Saved = lazyFunction<SavedLibrary, "Saved">("saved/library", "Saved");
export const Together = lazyFunction<SavedLibrary, "Together">("saved/library", "Together");
export const SaveNow = lazyFunction<SavedLibrary, "SaveNow">("saved/library", "SaveNow");
export const PackageHandler = packageHandler;
export const Version: string = LOADER_VERSION;
