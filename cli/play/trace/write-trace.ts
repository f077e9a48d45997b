// `--trace FILE.html`. The file is written as a run begins and again as it ends, so it never shows an earlier run.
import type { SpecResult } from "../../../headless-jobs/protocol.js";
import type { FileLinks } from "../../project/file-links.js";
import { writeOutputFile } from "../../support/output-file.js";
import { count } from "../../support/terminal.js";
import { renderEmptyTrace, renderTrace } from "./trace-page.js";

const UNFINISHED = "The run has not finished, or it stopped before it had any result. Its output says which.";
const NOTHING_FAILED = "Nothing failed, so there is nothing to show.";
const HOW_TO_CHOOSE = "To trace a play spec that passes, choose it with `lading test --grep`.";

export function beginTrace(file: string): void {
	writeOutputFile(file, renderEmptyTrace(UNFINISHED));
}

/** Writes the page for the failures, and for any other result that has a recording. Returns what to tell the user. */
export function writeTrace(file: string, results: readonly SpecResult[], links: FileLinks): string {
	const all = results.flatMap((result) => [result, ...(result.otherFailures ?? [])]);
	const failed = all.filter(({ status }) => status === "failed");
	const shown = [
		...failed.filter(({ recording }) => recording),
		...failed.filter(({ recording }) => !recording),
		...all.filter(({ status, recording }) => status === "passed" && recording),
	];
	if (shown.length === 0) {
		writeOutputFile(file, renderEmptyTrace(`${NOTHING_FAILED} ${HOW_TO_CHOOSE}`));
		return `Nothing failed, and ${file} says only that. ${HOW_TO_CHOOSE}`;
	}
	writeOutputFile(file, renderTrace(shown, links));
	const traced = shown.filter(({ recording }) => recording).length;
	return traced === 0
		? `No failure was in a game that was played, so ${file} has no steps.`
		: `Wrote ${count(traced, "trace")} to ${file}.`;
}

/** For `--json`, which has no use for steps. */
export function withoutRecording(result: SpecResult): SpecResult {
	return { ...result, recording: undefined, otherFailures: result.otherFailures?.map(withoutRecording) };
}
