import { countReplicated } from "../../instances/count-replicated";
import { createProblem } from "../../problems/problem";
import type { ProblemLog } from "../../problems/problem-log";
import { fillInbox } from "../inbox";
import type { SentList, SentPackage } from "../sent-list";

const MAX_RESTORES = 3;
// Changes this far apart, as at each respawn, do not count toward MAX_RESTORES.
const FORGET_SECONDS = 5;

/**
 * Keeps an inbox as its list says. A client waits until it has counted the listed instances. If the game's own code
 * took from a copy or added to one, the client would wait forever or start too soon.
 */
export class InboxKeeper {
	private connections = new Array<RBXScriptConnection>();
	private repairs = 0;
	private lastRepair = -math.huge;

	constructor(
		private readonly inbox: Instance,
		private readonly log: ProblemLog,
	) {}

	/** `originalOf` gives a copy that nothing else can reach. */
	fill(list: SentList, originalOf: (id: number) => Instance): void {
		const { inbox } = this;
		this.close();
		fillInbox(inbox, list, (id) => originalOf(id).Clone());
		if (list.packages.size() === 0) return;
		const onChange = (): void => {
			this.close();
			const { connections } = this;
			if (time() - this.lastRepair > FORGET_SECONDS) this.repairs = 0;
			// Wait longer each time, in case the game undoes every repair.
			task.delay(
				math.min(this.repairs / 10, 1),
				() => this.connections === connections && this.repair(list, originalOf),
			);
		};
		this.connections = [inbox.DescendantAdded.Connect(onChange), inbox.DescendantRemoving.Connect(onChange)];
		// With immediate signals, the game's listeners have run already, and may have changed a copy.
		if (list.packages.some((sent) => this.sizeOf(sent) !== sent.size)) onChange();
	}

	close(): void {
		for (const connection of this.connections) connection.Disconnect();
		this.connections = [];
	}

	private sizeOf({ id }: SentPackage): number | undefined {
		const copy = this.inbox.FindFirstChild(tostring(id));
		return copy && countReplicated(copy).size;
	}

	private repair(list: SentList, originalOf: (id: number) => Instance): void {
		this.repairs++;
		this.lastRepair = time();
		this.fill(
			{ ...list, packages: list.packages.map((sent) => this.settle(sent, originalOf(sent.id))) },
			originalOf,
		);
	}

	/** Removes a changed copy, so that `fill` makes a new one. After MAX_RESTORES, lists the changed copy as it is. */
	private settle(sent: SentPackage, original: Instance): SentPackage {
		const copy = this.inbox.FindFirstChild(tostring(sent.id));
		if (this.sizeOf(sent) === sent.size) return sent;
		if (
			copy &&
			this.repairs > MAX_RESTORES &&
			original.GetChildren().every(({ Name }) => !!copy.FindFirstChild(Name))
		) {
			this.log.add(createProblem("delivery-changed", { name: sent.name }, undefined, copy));
			return { ...sent, ...countReplicated(copy) };
		}
		copy?.Destroy();
		return { ...sent, ...countReplicated(original) };
	}
}
