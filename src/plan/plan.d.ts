import type { Dependency, Manifest } from "../manifest/manifest";
import type { Problem } from "../problems/problem";
import type { Side, Status } from "../report";

export interface PlannedLink {
	readonly dependency: Dependency;
	/** The names by which `Context:Import` may ask for this dependency, the most specific first. */
	readonly names: ReadonlyArray<string>;
	/** Absent when nothing fits. */
	readonly target?: PlannedPackage;
	/** The sides on which this optional dependency would close a cycle, and so is not waited for. */
	unordered?: Set<Side>;
}

export interface PlannedPackage {
	readonly manifest: Manifest;
	readonly name: string;
	status: Status;
	problem?: Problem;
	readonly links: Array<PlannedLink>;
	config?: Configs;
}

export type Configs = Readonly<Record<Side, object>>;

export interface Plan {
	/** Every package, by name and then from the newest version. */
	readonly packages: ReadonlyArray<PlannedPackage>;
	/** The packages that start on each side, dependencies first. */
	readonly order: Readonly<Record<Side, ReadonlyArray<PlannedPackage>>>;
	/** The package that `Settings.App` names. */
	readonly app?: PlannedPackage;
	readonly problems: ReadonlyArray<Problem>;
}
