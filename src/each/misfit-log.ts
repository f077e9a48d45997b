import { SLOW_SECONDS } from "../calls/await-call";
import { cancelThread } from "../calls/threads";
import type { PackageInfo } from "../lifecycle/running-package";
import { createProblem } from "../problems/problem";
import type { ProblemLog } from "../problems/problem-log";

// A thousand doors that do not fit usually share one mistake, so only a few are named.
const MAX_NAMED_AT_ONCE = 5;
// Instances that are nearly due are named in the same batch.
const SLACK_SECONDS = 0.1;

/** Names the instances of one tag that have not fitted for 5 s. */
export class MisfitLog {
	private readonly misfits = new Map<Instance, { reason: string; due: number }>();
	private timer?: thread;

	constructor(
		private readonly tag: string,
		private readonly info: PackageInfo,
		private readonly log: ProblemLog,
	) {}

	note(instance: Instance, reason: string): void {
		this.misfits.set(instance, { reason, due: this.misfits.get(instance)?.due ?? time() + SLOW_SECONDS });
		this.timer ??= task.delay(SLOW_SECONDS, () => this.nameOverdue());
	}

	forget(instance: Instance): void {
		this.misfits.delete(instance);
	}

	stop(): void {
		cancelThread(this.timer);
		this.misfits.clear();
	}

	private nameOverdue(): void {
		const overdue = new Array<{ instance: Instance; path: string; reason: string }>();
		let nextDue = math.huge;
		for (const [instance, misfit] of this.misfits) {
			if (misfit.due <= time() + SLACK_SECONDS) {
				overdue.push({ instance, path: instance.GetFullName(), reason: misfit.reason });
				misfit.due = math.huge;
			}
			nextDue = math.min(nextDue, misfit.due);
		}
		this.timer = nextDue < math.huge ? task.delay(nextDue - time(), () => this.nameOverdue()) : undefined;

		overdue.sort((left, right) => left.path < right.path);
		const unnamed = overdue.size() - MAX_NAMED_AT_ONCE;
		for (const position of $range(1, math.min(overdue.size(), MAX_NAMED_AT_ONCE))) {
			const { instance, reason } = overdue[position - 1];
			const others = position === MAX_NAMED_AT_ONCE && unnamed > 0 ? ` Nor have ${unnamed} more.` : "";
			this.log.add(
				createProblem(
					"tagged-misfit",
					{ tag: this.tag, seconds: SLOW_SECONDS, reason, others },
					this.info,
					instance,
				),
			);
		}
	}
}
