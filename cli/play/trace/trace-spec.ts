import type { SpecResult } from "../../../headless-jobs/protocol.js";
import type { RecordedEvent, Recording } from "../../../headless-jobs/recording.js";
import type { FileLinks } from "../../project/file-links.js";
import { isLibraryFrame } from "../../project/game-line.js";
import { remember } from "../../support/remember.js";
import { explainFailure } from "../specs/print-results.js";
import type { TracedSpec } from "./traced-spec.js";

function explainNoRecording({ side, replay }: SpecResult): string {
	if (side !== "play") return "Only play specs have steps to show.";
	return replay ? "It did not fail again while it was being recorded." : "It played no game, so it has no steps.";
}

/** With files for instances, as the terminal has them. What a game prints is left as it is. */
function linkRecording(recording: Recording, links: FileLinks): Recording {
	// A loop in a spec makes thousands of steps from one line.
	const linked = new Map<string, string>();
	const link = (text: string): string => remember(linked, text, () => links.link(text));
	const linkEvent = (event: RecordedEvent): RecordedEvent => {
		if (event.kind !== "warning" && event.kind !== "error") return event;
		const lines = event.text.replace(/\n$/, "").split("\n");
		return { ...event, text: link(lines.filter((line) => !isLibraryFrame(line)).join("\n")) };
	};
	const steps = recording.steps.map((step) => ({
		...step,
		place: step.place && link(step.place),
		events: step.events.map(linkEvent),
	}));
	return { ...recording, steps };
}

export function traceSpec(result: SpecResult, links: FileLinks): TracedSpec {
	const { status, recording } = result;
	const failure = status === "failed" ? explainFailure({ ...result, otherFailures: undefined }, links) : [];
	return recording
		? { failure, recording: linkRecording(recording, links) }
		: { failure, whyUnrecorded: explainNoRecording(result) };
}
