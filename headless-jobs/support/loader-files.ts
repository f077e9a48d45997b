// Reaches into the copy of Lading that a played game carries, for what only the command needs of it.
import type { Side } from "../../headless/side";
import type { Node } from "../../headless/tree/node";
import { nodeOf } from "../../headless/tree/node-of";
import { pack } from "../../headless/values/varargs";
import type { DeclaredMessage, ForgeMessage, ReadPacket, UnansweredCall } from "../../src/messages/declared-message";

interface SavedPart {
	readonly name: string;
	readonly migrations: ReadonlyArray<Callback>;
	readonly migrationsRun?: ReadonlySet<number>;
}

/** By their paths under src. A loader from before 0.3.0 lacks most. */
interface LoaderFiles {
	"calls/runtime": { readonly requireModule: (module: Instance) => unknown };
	"lifecycle/saving": {
		readonly findSavedSettings: (settings: object) => object | undefined;
		readonly saving: {
			readonly products?: ReadonlyMap<string, number>;
			readonly service?: {
				listParts(): ReadonlyArray<SavedPart>;
				profileOf(player: Player): { readonly session: { isLoading(): boolean } } | undefined;
			};
		};
	};
	"saved/server/saved-settings": {
		readonly readSavedSettings: (written: object) => {
			readonly faults: ReadonlyArray<string>;
			readonly products: ReadonlyMap<string, number>;
		};
	};
	"messages/declare-messages": { readonly listDeclaredMessages?: () => Array<DeclaredMessage> };
	"messages/server/forge-message": { readonly forgeMessage: ForgeMessage };
	"testing/server/read-packets": { readonly createPacketReader: () => ReadPacket };
	"testing/server/seed-saved": {
		readonly seedSaved: (userId: number, seed: object, oldSeed: object) => () => boolean;
	};
	"testing/server/unanswered-calls": { readonly listUnansweredCalls: () => Array<UnansweredCall> };
}

/** The ModuleScript that a folder of src ships as. */
function findLoaderModule(side: Side, name: string): Node | undefined {
	return nodeOf(side.sharedGlobals.get("LadingLibrary"))?.findChild(name);
}

/**
 * Whether the game's loader has all of `LoaderFiles`. Saved data came with 0.3.0, so its module tells. Ask only of a
 * server, since a client is not sent every module.
 */
export function hasLoader030OrNewer(server: Side): boolean {
	return findLoaderModule(server, "saved") !== undefined;
}

/** Whether anything on that side has used a folder of src, which is loaded only then. */
export function hasLoadedFolder(side: Side, folder: string): boolean {
	const module = findLoaderModule(side, folder);
	return module !== undefined && side.modules.valueOf(module) !== undefined;
}

export function refuseOldLoader(call: string): never {
	error(`${call} needs a newer Lading in this game. Run \`lading upgrade\`.`, 0);
}

/** From a side that has loaded Lading. */
export function importFromLoader<Path extends keyof LoaderFiles>(side: Side, path: Path): LoaderFiles[Path] {
	const { importLazily } = side.modules.valueOf(findLoaderModule(side, "lazy")!) as { importLazily: Callback };
	// A file's first import must be on a thread of its side.
	return side.scheduler.callWithoutYielding(importLazily, pack(path))![1] as LoaderFiles[Path];
}

/** What the loader knows of saved data, on a server whose Settings turn that on, even if only for products. */
export function findSaving(server: Side): LoaderFiles["lifecycle/saving"]["saving"] | undefined {
	const serverHalf = findLoaderModule(server, "saved")?.findChild("server");
	const isInUse = serverHalf !== undefined && server.modules.valueOf(serverHalf) !== undefined;
	return isInUse ? importFromLoader(server, "lifecycle/saving").saving : undefined;
}
