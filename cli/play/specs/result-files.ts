import { writeOutputFile } from "../../support/output-file.js";
import { beginTrace } from "../trace/write-trace.js";
import { failureOutsideSpecs, renderJUnit } from "./junit.js";

export interface ResultFiles {
	readonly junit?: string;
	readonly trace?: string;
}

/** The result that stands for whatever an interruption kept from running. */
export const UNFINISHED = failureOutsideSpecs("the run ends", "The run has not finished, or it was interrupted.");

/** Does a run that ends by writing these files. However the run ends, neither file keeps an earlier run's results. */
export async function replacingResultFiles({ junit, trace }: ResultFiles, run: () => Promise<unknown>): Promise<void> {
	if (junit !== undefined) writeOutputFile(junit, renderJUnit([UNFINISHED]));
	try {
		if (trace !== undefined) beginTrace(trace);
		await run();
	} catch (error) {
		const reason = error instanceof Error ? error.message : String(error);
		const failure = failureOutsideSpecs("the specs can run", reason);
		if (junit !== undefined) writeOutputFile(junit, renderJUnit([failure]));
		throw error;
	}
}
