import { Players } from "@rbxts/services";
import { inParallel } from "../../calls/in-parallel";
import { create } from "../../instances/create";
import { messaging } from "../../lifecycle/messaging";
import type { RunningPackage } from "../../lifecycle/running-package";
import type { ProblemLog } from "../../problems/problem-log";
import { sentTo } from "../planning/sent-to";
import { InboxKeeper } from "./inbox-keeper";
import type { Outbox } from "./outbox";

/** What one package's Audience has said of the player. */
interface Answers {
	/** Code cannot be unsent, so one yes is enough for the code. */
	hasHadYes: boolean;
	/** The newest plain answer, which decides whether messages pass. */
	isYes: boolean;
	/** The number of the question that `isYes` answers, since a slow Audience can answer out of order. */
	question: number;
}

interface Delivery {
	readonly outbox: Outbox;
	readonly sent: ReadonlySet<RunningPackage>;
	/** The sent packages that the player would still be sent today. */
	admitted: ReadonlySet<RunningPackage>;
}

/** Sends one player the packages whose Audience they are in, through their PlayerGui, which only they receive. */
export class AudienceSender {
	private outbox?: Outbox;
	private answers = new Map<RunningPackage, Answers>();
	private questionCount = 0;
	private lastDelivery?: Delivery;
	private inbox?: ScreenGui;
	private keeper?: InboxKeeper;
	private watch?: RBXScriptConnection;

	constructor(
		private readonly player: Player,
		private readonly inboxName: string,
		private readonly ask: (pkg: RunningPackage, player: Player) => boolean | undefined,
		private readonly log: ProblemLog,
	) {}

	/** Asks each Audience that has not answered for this player, and then sends. Yields. */
	serve(outbox: Outbox): void {
		const earlier = this.answers;
		this.outbox = outbox;
		this.answers = new Map();
		for (const pkg of outbox.withAudience) if (earlier.has(pkg)) this.answers.set(pkg, earlier.get(pkg)!);
		const unanswered = outbox.withAudience.filter((pkg) => !this.answers.has(pkg));
		inParallel(
			unanswered,
			() => [],
			(pkg) => this.record(pkg),
		);
		if (this.outbox === outbox) this.send();
	}

	/** `Context:UpdateAudience`. Yields. */
	askAgain(pkg: RunningPackage): void {
		if (!this.outbox?.withAudience.includes(pkg)) return;
		const isFirstYes = this.record(pkg);
		if (this.lastDelivery) this.lastDelivery.admitted = this.findAdmitted(this.lastDelivery.outbox);
		messaging.onAudienceChanged?.(this.player);
		if (isFirstYes) this.send();
	}

	/** Whether the player has the package, and is still in its Audience. Nothing while that is still to be decided. */
	admits(pkg: RunningPackage, outbox: Outbox): boolean | undefined {
		const delivery = this.lastDelivery;
		if (delivery?.sent.has(pkg)) return delivery.admitted.has(pkg);
		return delivery?.outbox === outbox ? false : undefined;
	}

	close(): void {
		this.outbox = undefined;
		this.removeInbox();
	}

	/** Asks the Audience, and returns whether this was its first yes. An Audience that fails leaves its last answer. */
	private record(pkg: RunningPackage): boolean {
		const question = ++this.questionCount;
		const answer = this.ask(pkg, this.player);
		const answers = this.answers.get(pkg) ?? { hasHadYes: false, isYes: false, question: 0 };
		this.answers.set(pkg, answers);
		if (answer === undefined || question < answers.question) return false;
		const isFirstYes = answer && !answers.hasHadYes;
		answers.hasHadYes ||= answer;
		answers.isYes = answer;
		answers.question = question;
		return isFirstYes;
	}

	/** An Audience's no also shuts the player out of the packages that they were sent only as its package's dependencies. */
	private findAdmitted({ runningPlan }: Outbox): Set<RunningPackage> {
		const admitted = sentTo(runningPlan, (pkg) => this.answers.get(pkg)?.isYes === true);
		return new Set([...admitted].map((planned) => runningPlan.packages.get(planned)!));
	}

	private send(): void {
		let playerGui = this.player.FindFirstChildOfClass("PlayerGui");
		while (!playerGui && this.player.Parent === Players) {
			task.wait();
			playerGui = this.player.FindFirstChildOfClass("PlayerGui");
		}
		const { outbox, answers } = this;
		if (!playerGui || !outbox || outbox.withAudience.some((pkg) => !answers.has(pkg))) return;

		const chosen = sentTo(outbox.runningPlan, (pkg) => answers.get(pkg)?.hasHadYes === true);
		for (const planned of outbox.everyone) chosen.delete(planned);
		this.lastDelivery = {
			outbox,
			sent: new Set([...chosen].map((planned) => outbox.runningPlan.packages.get(planned)!)),
			admitted: this.findAdmitted(outbox),
		};
		const list = { generation: outbox.generation, packages: outbox.describe(chosen) };
		// Make a new inbox each time, since the server cannot see whether the client destroyed the last one.
		this.removeInbox();
		const inbox = create("ScreenGui", this.inboxName);
		// A respawn clears PlayerGui of everything else.
		inbox.ResetOnSpawn = false;
		inbox.Enabled = false;
		this.keeper = new InboxKeeper(inbox, this.log);
		this.keeper.fill(list, (id) => outbox.copyOf(id));
		inbox.Parent = playerGui;
		this.inbox = inbox;

		// The game's own code may clear PlayerGui, and then the inbox is sent again.
		this.watch = inbox.GetPropertyChangedSignal("Parent").Once(() => {
			this.keeper!.close();
			task.delay(0, () => this.inbox === inbox && this.send());
		});
	}

	private removeInbox(): void {
		this.watch?.Disconnect();
		this.keeper?.close();
		this.inbox?.Destroy();
	}
}
