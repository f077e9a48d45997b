import type { RecordedEvent } from "../headless-jobs/recording.js";
import { create, find, formatSeconds } from "./elements.js";

/** The checkbox that each kind is shown by. Errors are always shown. */
const FILTERS: Partial<Record<RecordedEvent["kind"], string>> = {
	message: "#show-messages",
	remote: "#show-messages",
	store: "#show-stores",
	print: "#show-output",
	warning: "#show-output",
};

function isShown({ kind }: RecordedEvent): boolean {
	const filter = FILTERS[kind];
	return filter === undefined || find<HTMLInputElement>(filter).checked;
}

function drawEvent({ kind, seconds, side, receivers, subject, text }: RecordedEvent): HTMLElement {
	return create(
		"li",
		kind,
		create("span", "time", formatSeconds(seconds)),
		create("span", "kind", kind),
		create("span", "sides", receivers ? `${side} → ${receivers.join(", ")}` : side),
		create("span", "what", subject !== undefined && create("b", "", subject), create("span", "said", text)),
	);
}

export function drawEvents(events: readonly RecordedEvent[]): HTMLElement[] {
	const shown = events.filter(isShown);
	if (shown.length > 0) return shown.map(drawEvent);
	return [
		create("li", "note", events.length === 0 ? "Nothing was sent, stored or printed." : "All is filtered out."),
	];
}
