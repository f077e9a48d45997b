import type { Codec } from "../../schema/codec";
import { gaps } from "../losses";
import { detachRun, type Run } from "../wire/packet";
import { applyChange, Update } from "../wire/patch";
import { deepFreeze } from "../wire/plain-values";
import { trustedSource } from "../wire/writer";
import { askToResend } from "./connection";

// While no code here has the schema, changes are kept as they came. After this many, the whole is asked for,
// which takes their place.
const MAX_KEPT = 256;
const FIRST_RETRY_SECONDS = 0.25;
const LAST_RETRY_SECONDS = 8;

interface Follower {
	readonly schema: Codec;
	readonly onValue: (value: unknown) => void;
}

function isWhole({ bytes, start }: Run): boolean {
	return buffer.readu8(bytes, start) === Update.Whole;
}

/** This client's copy of one State. It lasts as long as the server's, even if the package restarts here. */
export class StateCopy {
	private follower?: Follower;
	private kept = new Array<Run>();
	private latest?: { readonly value: unknown };
	/** Whether `latest` is what the server thinks that this client has, so that a change can be applied to it. */
	private isInStep = false;
	private isRetrying = false;
	private isClosed = false;

	constructor(
		private readonly id: number,
		private readonly name: string,
	) {}

	follow(follower: Follower | undefined): void {
		this.follower = follower;
		if (!follower) return;
		for (const run of this.kept) this.apply(follower.schema, run);
		this.kept = [];
		if (this.latest) follower.onValue(this.latest.value);
	}

	close(): void {
		this.isClosed = true;
	}

	/** Passes over changes until the whole has come again. */
	loseStep(): void {
		this.isInStep = false;
		this.kept = [];
		if (!this.isRetrying) task.spawn(() => this.retry());
	}

	receive(run: Run): void {
		const { follower } = this;
		if (follower) {
			if (this.apply(follower.schema, run)) follower.onValue(this.latest!.value);
			return;
		}
		if (isWhole(run)) this.kept = [];
		if (this.kept.push(detachRun(run)) % MAX_KEPT === 0) askToResend(this.id);
	}

	private hasKeptWhole(): boolean {
		return !this.kept.isEmpty() && isWhole(this.kept[0]);
	}

	private apply(schema: Codec, run: Run): boolean {
		const { bytes, start, instances, instancesBefore } = run;
		if (!isWhole(run) && !this.isInStep) return false;
		const source = trustedSource(instances, instancesBefore);
		const [isRead, value] = pcall(() =>
			isWhole(run)
				? schema.read(bytes, start + 1, source)[0]
				: applyChange(schema, this.latest!.value, bytes, start + 1, source),
		);
		this.isInStep = isRead && source.flaw === false;
		if (this.isInStep) this.latest = { value: deepFreeze(value) };
		else this.loseStep();
		return this.isInStep;
	}

	/** An instance often arrives just after the change that names it, so the whole is asked for until it can be read. */
	private retry(): void {
		this.isRetrying = true;
		let seconds = FIRST_RETRY_SECONDS;
		while (true) {
			task.wait(seconds);
			if (this.isInStep || this.isClosed || this.hasKeptWhole()) break;
			if (seconds === LAST_RETRY_SECONDS / 4) gaps.note(`a change of ${this.name}`);
			askToResend(this.id);
			seconds = math.min(seconds * 2, LAST_RETRY_SECONDS);
		}
		this.isRetrying = false;
	}
}
