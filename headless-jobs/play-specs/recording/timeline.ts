// Keeps the steps and the events of one spec, within a bound on memory and on the size of the page. A step with too many
// events loses some from its middle, and a spec with too many steps loses its first.
import type { Box, RecordedEvent, RecordedStep, Recording } from "../../recording";
import { shorten } from "./describe-value";
import type { LiveBox } from "./picture";

export type LiveStep = RecordedStep<LiveBox>;

/** A step keeps at least this many of its first events, and of its last. */
const EVENTS_AT_EACH_END = 400;
/** Each text in an event has been cut short already, but an event may have many. */
const MAX_EVENT_BYTES = 8000;
const MAX_BYTES = 40e6;
/** Roughly what each takes in the page. An event's text is counted apart. */
const BYTES = { step: 200, screen: 60, box: 300, event: 100 };

/** Gives each box its index in one list. */
function flatten(liveSteps: ReadonlyArray<LiveStep>): Pick<Recording, "boxes" | "steps"> {
	const boxes = new Array<Box>();
	const indices = new Map<LiveBox, number>();
	const indexOf = (box: LiveBox): number => {
		if (!indices.has(box)) {
			indices.set(box, boxes.push({ look: box.look, children: box.children.map(indexOf) }) - 1);
		}
		return indices.get(box)!;
	};
	const steps = liveSteps.map((step) => ({
		...step,
		servers: step.servers.map((server) => ({
			...server,
			screens: server.screens.map((screen) => ({
				...screen,
				picture: indexOf(screen.picture),
				signs: screen.signs.map(indexOf),
			})),
		})),
	}));
	return { boxes, steps };
}

export class Timeline {
	private readonly steps = new Array<{ readonly step: LiveStep; readonly bytes: number }>();
	private bytes = 0;
	private stepsLeftOut = 0;
	/** The events of the step that is under way. */
	private events = new Array<RecordedEvent>();
	private eventsLeftOut = 0;
	/** The receivers of each message of this moment, so that one which goes to many players is one event. */
	private readonly receiversByMessage = new Map<string, Array<string>>();

	addEvent(event: Omit<RecordedEvent, "receivers">, receiver?: string): void {
		const { events, receiversByMessage } = this;
		const { seconds, side, subject, text } = event;
		if (events[events.size() - 1]?.seconds !== seconds) receiversByMessage.clear();
		let receivers: Array<string> | undefined;
		if (receiver !== undefined) {
			const message = `${side} ${subject} ${text}`;
			const earlier = receiversByMessage.get(message);
			if (earlier && !earlier.includes(receiver)) {
				earlier.push(receiver);
				earlier.sort();
				return;
			}
			receiversByMessage.set(message, (receivers = [receiver]));
		}
		events.push({
			...event,
			receivers,
			subject: subject === undefined ? undefined : shorten(subject),
			text: shorten(text, MAX_EVENT_BYTES),
		});
		if (events.size() < 3 * EVENTS_AT_EACH_END) return;
		this.events = events.filter((_, index) => index < EVENTS_AT_EACH_END || index >= 2 * EVENTS_AT_EACH_END);
		this.eventsLeftOut += EVENTS_AT_EACH_END;
	}

	/** Gives the step all the events since the last one. `newBoxes` is how many of its boxes no earlier step has. */
	addStep(bare: Omit<LiveStep, "events">, newBoxes: number): void {
		const step = { ...bare, events: this.listEvents() };
		[this.events, this.eventsLeftOut] = [[], 0];

		let bytes = BYTES.step + newBoxes * BYTES.box;
		for (const { screens } of step.servers) bytes += screens.size() * BYTES.screen;
		for (const { text } of step.events) bytes += BYTES.event + text.size();
		this.steps.push({ step, bytes });
		this.bytes += bytes;
		while (this.bytes > MAX_BYTES && this.steps.size() > 1) {
			this.bytes -= this.steps.shift()!.bytes;
			this.stepsLeftOut += 1;
		}
	}

	/** The steps so far, and then `last`, which has the events since. */
	read(last: Omit<LiveStep, "events">): Recording {
		const steps = [...this.steps.map(({ step }) => step), { ...last, events: this.listEvents() }];
		return { ...flatten(steps), stepsLeftOut: this.stepsLeftOut };
	}

	private listEvents(): Array<RecordedEvent> {
		const events = table.clone(this.events);
		if (this.eventsLeftOut === 0) return events;
		const { seconds } = events[EVENTS_AT_EACH_END];
		const text = `${this.eventsLeftOut} events are left out here.`;
		events.insert(EVENTS_AT_EACH_END, { kind: "gap", seconds, side: "", text });
		return events;
	}
}
