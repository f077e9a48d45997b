// Keeps this client's copy of one State or StateMap in step with the server's.
//
// The copy lasts as long as the state's id, even if the package restarts on this client alone. Runs that come before any
// code here has the schema are kept unread. If a run is lost, changes are passed over until the whole has come again.
//
// Roblox does not say when an instance that a remote named has arrived. So while the copy lacks one, it asks the server
// to send that part again, less and less often.
import { cancelThread } from "../../../calls/threads";
import { gaps } from "../../losses";
import { detachRun, type Run } from "../../wire/packet";
import { Update } from "../../wire/patch";
import { askToResend } from "../connection";
import type { Contents } from "./contents";
import { Gap } from "./gaps";
import type { StateView } from "./state-view";
import { UpdateReader } from "./update-reader";

/** After this many unread runs, the whole is asked for, which takes their place. */
const MAX_KEPT = 256;
const FIRST_RETRY_SECONDS = 0.25;
/** The longest wait between retries: for a resend of up to `SMALL_BYTES`, and for a larger one. */
const [SMALL_RETRY_SECONDS, LARGE_RETRY_SECONDS] = [2, 8];
const SMALL_BYTES = 2048;
const RETRIES_BEFORE_WARNING = 4;

function isWhole({ bytes, start }: Run): boolean {
	return buffer.readu8(bytes, start) === Update.Whole;
}

export class StateCopy {
	private view?: StateView;
	private contents?: Contents;
	private kept = new Array<Run>();
	/** Whether the contents are what the server thinks that this client has, so that a change can be applied to them. */
	private isInStep = false;
	private isClosed = false;
	private retryTimer?: thread;
	/** How many retries there have been since the last new gap. */
	private retries = 0;
	/** True from a retry until the next run with a gap, which is taken for its answer. */
	private awaitsResend = false;
	private resendBytes = 0;

	constructor(
		private readonly id: number,
		private readonly name: string,
	) {}

	/** Has this view show the copy from now on, or none. */
	follow(view: StateView | undefined): void {
		this.view = view;
		if (!view) return;
		const { kept } = this;
		this.contents ??= view.createContents();
		this.kept = [];
		for (const run of kept) this.apply(run, []);
		if (this.contents.worstGap() !== Gap.None) this.retrySoon();
		view.adopt(this.contents);
	}

	close(): void {
		this.isClosed = true;
	}

	/** Passes over changes until the whole has come again. */
	loseStep(): void {
		this.isInStep = false;
		this.kept = [];
		this.retrySoon();
	}

	receive(run: Run): void {
		const { view } = this;
		if (view) {
			const touched = new Array<defined>();
			this.apply(run, touched);
			view.announce(touched);
			return;
		}
		if (isWhole(run)) this.kept = [];
		if (this.kept.push(detachRun(run)) % MAX_KEPT === 0) askToResend(this.id);
	}

	private apply(run: Run, touched: Array<defined>): void {
		if (!isWhole(run) && !this.isInStep) return;
		const [isRead, hasGap] = pcall(() => this.contents!.apply(new UpdateReader(run), touched));
		if (!isRead) return this.loseStep();
		this.isInStep = true;
		if (!hasGap) return;
		this.resendBytes = run.finish - run.start;
		// An instance often arrives just after the change that names it.
		if (!this.awaitsResend) this.retrySoon();
		this.awaitsResend = false;
	}

	private retrySoon(): void {
		if (this.retryTimer && this.retries === 0) return;
		cancelThread(this.retryTimer);
		this.retries = 0;
		this.retryTimer = task.delay(FIRST_RETRY_SECONDS, () => this.retry());
	}

	private retry(): void {
		const { isInStep, kept } = this;
		this.retryTimer = undefined;
		this.awaitsResend = false;
		const gap = isInStep ? this.contents!.worstGap() : Gap.Withheld;
		const hasKeptWhole = !kept.isEmpty() && isWhole(kept[0]);
		if (this.isClosed || gap === Gap.None || hasKeptWhole || (isInStep && !this.view)) return;

		this.retries += 1;
		if (this.retries === RETRIES_BEFORE_WARNING && gap === Gap.Withheld) gaps.note(`a change of ${this.name}`);
		askToResend(this.id, isInStep ? this.contents!.listLacking() : undefined);
		this.awaitsResend = true;
		const longest = this.resendBytes <= SMALL_BYTES ? SMALL_RETRY_SECONDS : LARGE_RETRY_SECONDS;
		this.retryTimer = task.delay(math.min(FIRST_RETRY_SECONDS * 2 ** this.retries, longest), () => this.retry());
	}
}
