// What the `lading` command and its Lune process say to each other, as one JSON value a line.
import type { Patch, VirtualTree } from "../headless/sync/rojo-messages";
import type { DependencyReport, PlanReport, Report } from "../src/report";
import type { CountedScript, Counts } from "./counts";
import type { Recording } from "./recording";

export interface PlaytestOptions {
	readonly place: string;
	readonly players: number;
	readonly seed: number;
	/** By default, as the place's `SignalBehavior` says. */
	readonly signals?: "deferred" | "immediate" | "ancestry-deferred";
	readonly studio: boolean;
}

export interface SideOutcome {
	/** `server`, or the player's name. */
	readonly name: string;
	/** One for each app on that side. */
	readonly reports: ReadonlyArray<Report>;
}

export interface UntriedMigration {
	/** The name of a part of the saved data. */
	readonly part: string;
	/** Counted from 1. */
	readonly numbers: ReadonlyArray<number>;
}

/** What the servers that were played have left untried of a game's saved data. */
export interface SavedGaps {
	readonly untriedMigrations: ReadonlyArray<UntriedMigration>;
	/** Those of `Settings.Saved.Products` for which no server had a handler. */
	readonly unhandledProducts: ReadonlyArray<string>;
}

export interface RunOutcome {
	readonly sides: ReadonlyArray<SideOutcome>;
	/** Errors that nothing caught. */
	readonly scriptErrors: number;
	/** Why the game cannot be said to have booted. */
	readonly unfinished?: string;
	/** What was still waited for, long after play had ended. */
	readonly waits: ReadonlyArray<GameLine>;
	/** Data store requests that went over Roblox's limits, and so had to queue or were refused. */
	readonly throttled: number;
	/** What the engine did as Roblox does, and a game may not have expected. */
	readonly remarks: ReadonlyArray<string>;
	readonly untriedMigrations: ReadonlyArray<UntriedMigration>;
}

export type Language = "luau" | "typescript";

/** The lines of a play spec that lead to a failure which exploring found. */
export interface Replay {
	/** `unrepeatable` is for a failure that did not come again when its steps were played again. */
	readonly state: "shrinking" | "shrunk" | "unrepeatable";
	readonly lines: Readonly<Record<Language, ReadonlyArray<string>>>;
	/** The variables that the lines take from the spec, each with what it holds. */
	readonly givens: ReadonlyArray<string>;
}

export interface Explored {
	readonly runs: number;
	readonly steps: number;
	/** Each is `message`, `remote`, `button` or `prompt`, a space, and a name. */
	readonly reached: ReadonlyArray<string>;
	readonly unreached: ReadonlyArray<string>;
}

/** An explored failure, as far as it has been shrunk. A later one of the same `kind` is the same fault. */
export interface Found {
	readonly kind: string;
	readonly result: SpecResult;
}

export interface SpecResult {
	readonly side: string;
	/** The spec module's path, then each `describe`, then the `it`. */
	readonly name: string;
	readonly status: "passed" | "failed" | "skipped";
	readonly errors: ReadonlyArray<string>;
	/** The full name of the spec module, and the line of the `it` in its Luau. */
	readonly module?: string;
	readonly line?: number;
	/** The real time that the `it` took, in all of its rounds. */
	readonly seconds?: number;
	/** For a play spec. Its `errors` are those of the first. */
	readonly failedIn?: ReadonlyArray<PlayRound>;
	/** Data store requests that went over Roblox's limits, if any did. For a play spec, the most in one round. */
	readonly throttled?: number;
	/** The command that fails in the same way. */
	readonly repeat?: string;
	readonly replay?: Replay;
	/** For `--trace`. That of an explored failure is of the steps that `replay` has. */
	readonly recording?: Recording;
	/** That of `replay`'s lines, for a failure that has no spec file to go by. */
	readonly language?: Language;
	/** The different failures that exploring met in later rounds. */
	readonly otherFailures?: ReadonlyArray<SpecResult>;
}

export type PlayRound = Required<Pick<PlaytestOptions, "seed" | "signals">>;

export interface LeftOutSpec {
	readonly module: string;
	/** It is written for Jest, stands outside every package, has `.test` for `.spec`, or came with an installed package. */
	readonly reason: "jest" | "outside" | "name" | "installed";
}

/** It has the `SavedGaps` only if a play spec booted a server. */
export interface SpecOutcome extends Partial<SavedGaps> {
	readonly results: ReadonlyArray<SpecResult>;
	/** Whether a `FOCUS` or `itFOCUS` left other specs out. */
	readonly focused: boolean;
	readonly leftOut: ReadonlyArray<LeftOutSpec>;
	/** As in a result, for the ordinary specs, which share one server. */
	readonly throttled: number;
	/** As in a run, for the ordinary specs. Those of a play spec are among its errors. */
	readonly remarks: ReadonlyArray<string>;
	/** How often each play spec ran. */
	readonly rounds: number;
	/** If the request had scripts to count. */
	readonly counts?: Counts;
	/** If any spec explored. */
	readonly explored?: Explored;
}

/** What a place that runs its specs is made from. */
export interface SpecPlace {
	readonly place: string;
	/** A model of the runner. */
	readonly runner: string;
	/** The full names of the spec modules to run, if not all. */
	readonly only?: ReadonlyArray<string>;
}

export interface SeedOptions extends Pick<PlaytestOptions, "seed" | "signals"> {
	/** How many seeds in a row to play under. */
	readonly seeds?: number;
}

export interface ExploreShare extends SeedOptions {
	readonly place: string;
	/** Real seconds after which no new round begins. */
	readonly seconds?: number;
	/** This process is number `worker` of `workers`, from 0, and takes every so many rounds. */
	readonly worker: number;
	readonly workers: number;
	readonly isTraced?: boolean;
}

export interface TestOptions extends SeedOptions {
	/** Seconds of game time that one spec may take. */
	readonly timeout: number;
	readonly grep?: string;
	/** The scripts to play with counters. */
	readonly counted?: ReadonlyArray<CountedScript>;
	/** Whether to send on what the games of play specs print. */
	readonly verbose?: boolean;
	/** Whether to record the play specs that fail, and those that `grep` has chosen. */
	readonly isTraced?: boolean;
}

export interface CompileError {
	/** The script's full name. */
	readonly path: string;
	readonly line: number;
	readonly message: string;
	readonly isDisabled: boolean;
}

export interface PackageDescription {
	readonly Name: string;
	readonly Version: string;
	readonly Description: string;
	readonly Author: string;
	/** As written. */
	readonly LoaderVersion?: string;
	readonly LibModule?: string;
	readonly Dependencies: ReadonlyArray<DependencyReport>;
}

/** What the loader makes of `Settings.Saved`. */
export interface SavedPlan {
	/** Each would fail a package that declares a part. */
	readonly faults: ReadonlyArray<string>;
	readonly products: ReadonlyArray<string>;
}

export interface AppPlan {
	readonly report: PlanReport;
	/** If `Settings.App` leaves packages out, the plan that there would be without it. */
	readonly withoutApp?: PlanReport;
	/** Absent if the loader is too old to save data, or Settings did not load. */
	readonly saved?: SavedPlan;
}

export type Triple = readonly [x: number, y: number, z: number];

/** What live-sync knows of an instance of a project, and a file from `rojo build` does not show. */
export interface SyncRules {
	/** Rojo's `ignoreUnknownInstances`. */
	readonly keepsUnknown: boolean;
	/** Whether it is the root of a .rbxm or .rbxmx file. */
	readonly isSavedModel: boolean;
	/** Those that the project's JSON files set. */
	readonly properties: ReadonlyArray<string>;
	readonly pose?: { readonly position?: Triple; readonly orientation?: Triple; readonly rotation?: Triple };
	/** In the order in which Rojo builds them. */
	readonly children: ReadonlyArray<SyncRules>;
}

export interface SyncRequest {
	/** What Rojo built of the project, which the job writes over. */
	readonly built: string;
	readonly rules: SyncRules;
	/** The team's own, which is only read. */
	readonly placeFile?: string;
}

export interface SyncOutcome {
	/** The full names of what the place file has, and live-sync removes. */
	readonly removed: ReadonlyArray<string>;
	readonly hasVoxels: boolean;
}

export interface Jobs {
	run: { request: PlaytestOptions & { readonly seconds: number }; result: RunOutcome };
	/** Plays in real time, and takes `WatchCommand`s until its input ends. */
	watch: { request: PlaytestOptions; result: RunOutcome };
	/** Runs only Metadata and Settings. One plan for each `Create` that the place would call. */
	plan: { request: { readonly place: string }; result: ReadonlyArray<AppPlan> };
	/** Reads the Metadata of a place's one package. With neither field, what is there is no package. */
	describePackage: {
		request: { readonly place: string };
		result: { readonly description?: PackageDescription; readonly fault?: string };
	};
	/** Writes the place that Studio would have after live-sync. */
	syncPlace: { request: SyncRequest; result: SyncOutcome };
	/** Moves the parts of a model that Rojo built to where live-sync would put them. */
	syncModel: { request: Omit<SyncRequest, "placeFile">; result: boolean };
	/** Writes a copy of a place that runs its specs on Play. */
	addSpecRunner: { request: SpecPlace & { readonly output: string }; result: boolean };
	/** Writes such a place for the command to play in Studio. */
	studioPlace: {
		request: SpecPlace & Pick<PlaytestOptions, "signals"> & { readonly output: string };
		result: {
			readonly hasOrdinarySpecs: boolean;
			/** The full names of their modules. */
			readonly playSpecs: ReadonlyArray<string>;
			/** What is left out unless some side loads it. */
			readonly leftOut: ReadonlyArray<LeftOutSpec>;
		};
	};
	/** Sends `found`, `explored` and `savedGaps` as it goes. */
	explore: { request: ExploreShare; result: boolean };
	test: { request: SpecPlace & TestOptions; result: SpecOutcome };
}

export type WatchCommand =
	{ readonly tree: VirtualTree; readonly rootId: string; readonly resumes: boolean } | { readonly patch: Patch };

export interface GameLine {
	readonly side: string;
	readonly kind: "print" | "warning" | "error";
	readonly text: string;
	readonly trace?: string;
}

/** The line with which the command answers `wantsProject`. */
export type ProjectAnswer =
	{ readonly place: string; readonly counted?: ReadonlyArray<CountedScript> } | { readonly refusal: string };

export interface JobMessage {
	readonly line?: GameLine;
	/** Sent before a place is played, so that they are known even if it cannot be. */
	readonly syntaxErrors?: ReadonlyArray<CompileError>;
	readonly progress?: string;
	readonly found?: Found;
	readonly explored?: Explored;
	readonly savedGaps?: SavedGaps;
	/** The path of a Rojo project that a play spec names. The job waits until the command has built it. */
	readonly wantsProject?: string;
	readonly result?: unknown;
	/** The job could not be done, for a reason that the user can correct. */
	readonly refusal?: string;
}
