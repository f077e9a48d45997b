import type { SpecResult } from "../protocol";

/** What the runner leaves in `_G.LadingSpecRun`. */
export interface SpecRun {
	readonly thread: thread;
	results?: ReadonlyArray<Omit<SpecResult, "side">>;
	focused?: boolean;
}
