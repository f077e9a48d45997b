import type { Game } from "../../headless/game";
import type { Experience } from "../../headless/services/experience";
import { FRAME } from "../../headless/side";

/** How long a call waits, unless it is given a time. */
export const WAIT_SECONDS = 10;

const MAX_LATENCY_SECONDS = 0.2;
/** The fractions of this number's multiples spread most evenly, which gives each join a different latency. */
const GOLDEN_RATIO = (1 + math.sqrt(5)) / 2;
/** Beyond latency: the engine holds each thing that it sends back by up to six frames. */
const ROUND_TRIP_SECONDS = 0.25;
/** A few thousand years on, the engine's clock could no longer tell one frame's timers from the next's. */
const MAX_SKIPPED_YEARS = 1000;
const YEAR = 365 * 86_400;
const EAGER_FRAMES = 12;
const FRAMES_BETWEEN_LOOKS = 6;
/** Once a wait has lasted `WAIT_SECONDS`, it asks only this often while nothing runs in the game. */
const IDLE_FRAMES_BETWEEN_LOOKS = 30;

/** The ways in which a spec lets time pass, which it does for all the servers of a world together. */
export class Clock {
	private longestLatency = 0;
	private joins = 0;
	private skipped = 0;

	constructor(
		private readonly experience: Experience<Game>,
		private readonly seed: number,
	) {}

	/** Seconds that have been played. A skip adds none. */
	played(): number {
		return this.experience.frame * FRAME;
	}

	/** Returns whether `isDone` came true within `seconds`. It is asked after every frame in which anything ran. */
	runUntil(isDone: () => boolean, seconds: number): boolean {
		return this.lookUntil(isDone, seconds, 1);
	}

	/** As `runUntil`, for an answer that time alone cannot change. Idle frames then cost nothing. */
	advanceUntil(isDone: () => boolean, seconds: number): boolean {
		return this.experience.advanceUntil(isDone, seconds);
	}

	/** As `runUntil`, for a question that is costly to ask. Once the wait has lasted a while, it asks ten times a second. */
	pollUntil(isDone: () => boolean, seconds: number): boolean {
		return this.lookUntil(isDone, seconds, FRAMES_BETWEEN_LOOKS);
	}

	waitFor(what: string, isDone: () => boolean, seconds: number): void {
		if (!this.runUntil(isDone, seconds)) error(`Waited ${seconds} s for ${what}.`, 0);
	}

	wait(seconds: number): void {
		this.experience.advance(seconds);
	}

	skip(seconds: number): void {
		if (this.skipped + seconds > MAX_SKIPPED_YEARS * YEAR) {
			error(`A play can skip up to ${MAX_SKIPPED_YEARS} years in all.`, 0);
		}
		this.skipped += seconds;
		this.experience.skip(seconds);
	}

	/** Until whatever a client has done has reached its server, and a prompt answer has come back. */
	awaitRoundTrip(): void {
		this.wait(ROUND_TRIP_SECONDS + 2 * this.longestLatency);
	}

	/** The latency that was asked for, or else one that differs by seed and by player. Under the first seed that is 0. */
	chooseLatency(asked: number | undefined): number {
		const latency = asked ?? (((this.seed - 1) * GOLDEN_RATIO * ++this.joins) % 1) * MAX_LATENCY_SECONDS;
		this.longestLatency = math.max(this.longestLatency, latency);
		return latency;
	}

	private lookUntil(isDone: () => boolean, seconds: number, framesBetweenLooks: number): boolean {
		const { experience } = this;
		const firstFrame = experience.frame;
		const lastFrame = firstFrame + math.round(seconds / FRAME);
		while (!isDone()) {
			if (experience.frame >= lastFrame) return false;
			const waited = experience.frame - firstFrame;
			const usual = waited < EAGER_FRAMES ? 1 : framesBetweenLooks;
			const idle = waited * FRAME < WAIT_SECONDS ? 0 : experience.idleFrames(IDLE_FRAMES_BETWEEN_LOOKS);
			experience.advance(math.min(math.max(usual, idle), lastFrame - experience.frame) * FRAME);
		}
		return true;
	}
}
