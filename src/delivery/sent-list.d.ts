import type { Path } from "../package/parts";
import type { Side } from "../report";

/** One dependency, as a client is told of it. The names are already public, in the package's Metadata. */
export interface SentLink {
	readonly names: ReadonlyArray<string>;
	readonly optional: boolean;
	readonly side?: Side;
	readonly waits: boolean;
	/** The `id` of the dependency, which this client may or may not be sent. */
	readonly id?: number;
	readonly serverOnly?: boolean;
}

export interface RemoteAddress {
	readonly folder: string;
	/** Set where the remotes' names are scrambled. */
	readonly salt?: string;
	/** The names of the remotes that exist so far, and so are sure to arrive. */
	readonly made: ReadonlyArray<string>;
}

/** One package, as a client is told of it. */
export interface SentPackage {
	/** The name of the package's copy in the inbox. A reload gives the package a new id. */
	readonly id: number;
	/** How many descendants the whole copy has. */
	readonly size: number;
	/** How many of those descendants are ModuleScripts. */
	readonly modules: number;
	/** The package's place in the start order. */
	readonly rank: number;
	readonly groups: Path;
	readonly folderName: string;
	readonly name: string;
	readonly version: string;
	readonly writtenVersion: string;
	readonly libModule?: Path;
	readonly appModule?: Path;
	readonly config: unknown;
	readonly links: ReadonlyArray<SentLink>;
	readonly remotes?: RemoteAddress;
}

export interface ClientSettings {
	/** Absent for no limit. */
	readonly timeout?: number;
	readonly concurrent: boolean;
	/** Where the server's Packages folders are, for compiled TypeScript that imports by absolute path. */
	readonly roots: ReadonlyArray<Path>;
	/** Whether each player also gets a list of their own, which may be empty. */
	readonly personal: boolean;
	/** Whether the server has messages, whose ids and states a client must have before starting packages. */
	readonly messages: boolean;
	/** `Settings.Saved.Products` */
	readonly products?: ReadonlyMap<string, number>;
}

/** All that an inbox holds. */
export interface SentList {
	/** Rises with each reload. A player's own list belongs with the public one of its generation. */
	readonly generation: number;
	readonly packages: ReadonlyArray<SentPackage>;
	/** In the public list only. */
	readonly settings?: ClientSettings;
}
