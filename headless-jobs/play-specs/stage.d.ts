import type { Snapshot } from "../../headless/tree/snapshot";
import type { ExploreOptions, PlayServer } from "../../src/specs";
import type { GameLine, PlayRound } from "../protocol";
import type { SavedWatch } from "../support/saved-watch";
import type { Recorder } from "./recorder";

/** What all the worlds of one round of the play specs share. */
export interface Stage extends PlayRound {
	/** The place of the game that is being tested. */
	readonly place: ReadonlyArray<Snapshot>;
	/** The place of another Rojo project. It yields while that is built, so only a spec's own thread may call it. */
	readonly openProject: (project: string) => ReadonlyArray<Snapshot>;
	/** Does the work of `server:Explore`. */
	readonly explore: (server: PlayServer, options?: ExploreOptions) => ReturnType<PlayServer["Explore"]>;
	readonly savedWatch?: SavedWatch;
	readonly recorder?: Recorder;
	readonly onLine?: (line: GameLine) => void;
	/** Told as frames pass: one at a time, or an idle stretch at once. It may yield or refuse. */
	readonly onFrame: (frames: number) => void;
}
