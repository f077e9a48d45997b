import type { Recording } from "../../../headless-jobs/recording.js";

/** What a trace page holds for one spec, as JSON, for trace-viewer to show. Its text names files, and not instances. */
export interface TracedSpec {
	/** Why the spec failed, a line at a time. There are none if it passed. */
	readonly failure: readonly string[];
	readonly recording?: Recording;
	/** Why there is no recording, if there is none. */
	readonly whyUnrecorded?: string;
}
