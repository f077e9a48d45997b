// What the command and a playtest in Roblox Studio tell each other.
import type { GameLine } from "../../protocol";
import type { SideResult } from "../spec-host";

/** Stands in the place as JSON, so that no text of the user's becomes code. */
export interface PlaytestRequest {
	/** Begins each line that is meant for the command. It is new for each playtest. */
	readonly marker: string;
	readonly players: number;
	/** Seconds to wait for a side that gives no sign of life. */
	readonly patience: number;
	/** Seconds that one spec may take. */
	readonly timeout: number;
	readonly grep?: string;
}

/** All that one side has found. */
export interface SideVerdict {
	readonly results: ReadonlyArray<SideResult>;
	readonly focused?: boolean;
	/** The names of the spec modules that the side loaded. */
	readonly modules?: ReadonlyArray<string>;
	/** Why nothing could be tested, if the user can correct that. */
	readonly refusal?: string;
}

export interface SideEvent {
	readonly line?: Pick<GameLine, "kind" | "text">;
	readonly progress?: { readonly done: number; readonly planned: number };
	readonly verdict?: SideVerdict;
}

/** What the server prints once a second, even if nothing has happened. Batches are numbered from 1. */
export interface Batch {
	/** `side` is `server`, or a player's name. */
	readonly events: ReadonlyArray<SideEvent & { readonly side: string }>;
	readonly isLast: boolean;
}

/** What the script in the editor prints, under the name `ended`, once the playtest is over or could not start. */
export interface Ending {
	readonly thrown?: string;
}
