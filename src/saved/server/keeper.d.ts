import type { Backend } from "./backend";
import type { Part } from "./contents";
import type { Profile } from "./profile";
import type { Adopt } from "./record";

/** A part, with where it was declared and what sends it to its player. */
export interface DeclaredPart extends Part {
	name: string;
	readonly module: Instance;
	/** False if the part goes by its package's name, which is known only once the package is. */
	readonly hasOwnName: boolean;
	/** True if a `where` could accept a float, and refuse what the float is rounded to. */
	readonly checksRounding: boolean;
	readonly sendTo?: (player: Player, value: unknown) => void;
}

/** Where a game's saved data is kept: in data stores for an app, and in memory for specs. */
export interface Keeper {
	readonly adopt: Adopt;
	getBackend(): Backend;
	keyOf(userId: number): string;
	listParts(): ReadonlyArray<DeclaredPart>;
	/** Throws if the part is not in use. */
	expectPart(part: DeclaredPart): void;
	/** Nothing before the player's load begins, and from 120 s after their leave. */
	profileOf(player: Player): Profile | undefined;
	/** Runs the user's code on a thread of its own, and reports its errors under the part's package. */
	callAside(part: DeclaredPart, what: string, callback: Callback, value: unknown): void;
}
