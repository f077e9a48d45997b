import type { SpecResult } from "../protocol";

/** What plays whole games for play specs. */
export interface Director {
	/** Readies the function that a play spec's module returned, and gives its `play`. */
	readonly adopt: (spec: Callback) => Callback;
	/** Also called before a hook, and then without a name. */
	readonly beginSpec: (name?: string) => void;
	/** Throws if a game that the spec played has gone wrong. */
	readonly endSpec: () => void;
	/** The screens and the output of those games. */
	readonly describeGames: () => string;
	/** How many of their data store requests have been throttled since this was last asked. */
	readonly takeThrottled: () => number;
	/** Under `--trace`: the steps that have been taken since this was last asked. */
	readonly takeRecording?: () => SpecResult["recording"];
}

/** One spec's turn, with its `beforeEach` and `afterEach`. */
export interface Origin {
	/** Where errors go that come after the turn. The list is made when the spec itself begins. */
	lateErrors?: Array<string>;
}

/** Knows which spec started the thread, or made the connection, that an error came from. */
export interface Tracer {
	readonly createThread: (work: () => void, origin: Origin) => thread;
	/** The origin of the latest error or warning with this text. */
	readonly originOf: (text: string) => Origin | undefined;
}

export type SideResult = Pick<
	SpecResult,
	"name" | "status" | "errors" | "module" | "line" | "throttled" | "seconds" | "recording"
>;

export interface SpecOptions {
	/** Seconds that one spec may take. */
	readonly timeout: number;
	readonly grep?: string;
	/** The whole name of the one spec to run. */
	readonly onlyNamed?: string;
	/** Given to the server that runs the play specs, which runs no others. */
	readonly director?: Director;
	readonly tracer?: Tracer;
	/** Real seconds, where a game's own clocks show game time. */
	readonly realClock?: () => number;
	/** How many specs have run, which the runner counts. */
	done: number;
}

/** What the runner fills in as it goes. The headless engine leaves one in `_G.LadingSpecHost`. */
export interface SpecHost extends SpecOptions {
	thread?: thread;
	/** The names of this side's spec modules. */
	modules?: ReadonlyArray<string>;
	planned?: number;
	focused?: boolean;
	results?: ReadonlyArray<SideResult>;
}

/** The attribute `LadingSpec`, given to a spec module as the place is built and its source can be read. */
export type SpecMark = "play" | "jest" | "not asked for";
