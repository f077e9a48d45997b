// Plain data, so that the command line can read a report as JSON.

export type Side = "Server" | "Client";

export type Status =
	/** In the plan, and not begun. */
	| "planned"
	/** Its steps are under way. */
	| "starting"
	| "started"
	| "failed"
	/** Something that it needs did not start. */
	| "skipped"
	| "disabled"
	| "replaced"
	/** An older version that nothing needs, or outside `Settings.App`. */
	| "unused"
	| "stopped";

export interface ProblemReport {
	/** Stable, and a heading in docs/errors.md. */
	readonly Id: string;
	readonly Severity: "error" | "warning";
	readonly Package?: string;
	/** The full name of the instance to look at. */
	readonly Path?: string;
	/** The whole text, as the output shows it. */
	readonly Message: string;
}

export interface StepReport {
	/** `Init`, `AfterInit`, `register`, `RunOrder 3` and so on. */
	readonly Name: string;
	/** Seconds since this side began to boot. */
	readonly Start: number;
	/** For `AfterInit`, which nothing waits for, the time until it first yielded. */
	readonly Seconds: number;
}

export interface DependencyReport {
	/** As declared. */
	readonly Name: string;
	/** An npm range. Absent when any version will do. */
	readonly Range?: string;
	readonly Optional: boolean;
	readonly Side?: Side;
	readonly As?: string;
	readonly Registry?: string;
	/** The `Key` of the package that was chosen, if any. */
	readonly Resolved?: string;
}

export interface PackageReport {
	/** Unique in a report, and the same on both sides: the folder's path under Packages, such as `Ui/Hud`. */
	readonly Key: string;
	/** The folder's name when Metadata could not be read. */
	readonly Name: string;
	/** Absent when Metadata could not be read. */
	readonly Version?: string;
	/** The full name of the package's folder. */
	readonly Path: string;
	readonly Status: Status;
	/** Empty for a library. */
	readonly Sides: ReadonlyArray<Side>;
	readonly Dependencies: ReadonlyArray<DependencyReport>;
	/** Who receives the package. Before the Initializers are loaded, an `Audience` is not known. */
	readonly SentTo: "everyone" | "audience" | "nobody";
	/** Why the package failed or was skipped, or else its first error. */
	readonly Problem?: ProblemReport;
	readonly Steps: ReadonlyArray<StepReport>;
	/** The sum of the package's steps. */
	readonly Seconds: number;
}

export type MessageKind = "ToServer" | "ToClient" | "Request" | "State" | "StateMap";

/** One message, as the server has counted it since its package last started. */
export interface MessageReport {
	/** Absent for a module outside the packages. */
	readonly Package?: string;
	readonly Name: string;
	readonly Kind: MessageKind;
	/** The most that one value can take. */
	readonly MaxBytes: number;
	/** How many were accepted, or sent. A broadcast counts once for each player. */
	readonly Count: number;
	/** Both ways, without the headers of packets. */
	readonly Bytes: number;
	/** What is past a limit is not read, so this count is an estimate where the sizes of values vary. */
	readonly Refused: number;
}

export interface Report {
	readonly Side: Side;
	/** `created` lies between `Create` and `Run`. `aborted` is a boot that Settings or `Strict` stopped. */
	readonly Phase: "planned" | "booting" | "created" | "running" | "aborted" | "stopped";
	/** In start order, then those that never start. */
	readonly Packages: ReadonlyArray<PackageReport>;
	readonly Problems: ReadonlyArray<ProblemReport>;
	/** On a server that has messages. */
	readonly Messages?: ReadonlyArray<MessageReport>;
	/** How long the boot took, or has taken so far. */
	readonly Seconds: number;
}

export interface PlanReport extends Report {
	/** The `Key` of each package that clients would get, in their start order. */
	readonly ClientOrder: ReadonlyArray<string>;
}
