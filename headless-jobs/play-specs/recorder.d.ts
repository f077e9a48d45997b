import type { Cloud } from "../../headless/cloud/cloud";
import type { Game } from "../../headless/game";
import type { GameOptions } from "../../headless/options";
import type { Node } from "../../headless/tree/node";
import type { Pack } from "../../headless/values/varargs";
import type { GameLine } from "../protocol";
import type { Recording } from "../recording";

/** As much of a world as a recorder looks at. */
export interface Scene {
	readonly cloud: Cloud;
	readonly servers: ReadonlyArray<{ readonly name: string; readonly session: Game }>;
}

/** A call as a spec would write it. */
export interface SpecCall {
	/** The name of the player or the server. */
	readonly actor: string;
	readonly method: string;
	readonly args: Pack;
}

/** Records play specs for `--trace`, and changes nothing in their games. Without that flag there is none. */
export interface Recorder {
	/** Does `work` as one step. Within another step, `work` is a part of that one. */
	step<Result>(scene: Scene, call: SpecCall, work: () => Result): Result;
	/** Has each method of a spec's server or client make a step. */
	watchCalls(scene: Scene, actor: string, handle: object): void;
	/** The options that have a server tell of its remotes and its data store calls. */
	watchServer(scene: Scene, name: string): Partial<GameOptions>;
	/** What the spec itself prints has no scene. */
	hear(line: GameLine, scene?: Scene): void;
	/** To be called just before a player uses a button or a box. */
	pointAt(control: Node): void;
	/** The steps so far, if there are any. Recording goes on. */
	read(): Recording | undefined;
	/** As `read`, at the end of a spec. The next spec starts afresh. */
	take(): Recording | undefined;
}
