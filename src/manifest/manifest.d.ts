import type { Path } from "../package/parts";
import type { Problem } from "../problems/problem";
import type { Side } from "../report";
import type { Schema } from "../schema/types";
import type { Range } from "./range";
import type { Version } from "./version";

export interface Dependency {
	readonly name: string;
	readonly range?: Range;
	readonly optional: boolean;
	readonly side?: Side;
	readonly importAs?: string;
	readonly registry?: string;
}

export interface ConfigKey {
	readonly Type: string | ((value: unknown) => unknown) | Schema;
	readonly Default?: unknown;
	readonly Client?: boolean;
}

/** All that the planner knows of one package. The planner passes the instances along, but never reads them. */
export interface Manifest {
	/** The path under Packages, joined by slashes. */
	readonly key: string;
	/** The folders between Packages and the package. */
	readonly groups: Path;
	readonly folder: Instance;
	/** The module that declares the package's dependencies. */
	metadata: Instance;
	readonly installed: boolean;
	name: string;
	version?: Version;
	/** The version as written, for Adonis's `Name==Version` keys. */
	writtenVersion: string;
	dependencies: ReadonlyArray<Dependency>;
	conflicts: ReadonlyArray<Dependency>;
	replaces: ReadonlyArray<string>;
	keepOnClient: ReadonlyArray<Path>;
	sendToClients?: boolean;
	libModule?: Path;
	appModule?: Path;
	schema?: ReadonlyMap<string, ConfigKey>;
	/** Set where Metadata has an Audience, which is a fault unless the server Initializer has one too. */
	misplacedAudience?: Problem;
	Server?: ModuleScript;
	Client?: ModuleScript;
	/** Set when the package cannot start. The package keeps its name, so that its dependents can be told why. */
	problem?: Problem;
	warnings?: Array<Problem>;
}

/** What a key of `lading.json` stands for. */
export interface Alias {
	readonly name: string;
	readonly version?: Version;
}
