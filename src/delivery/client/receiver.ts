import { Players, ReplicatedStorage } from "@rbxts/services";
import { SLOW_SECONDS } from "../../calls/await-call";
import { createProblem } from "../../problems/problem";
import type { ProblemLog } from "../../problems/problem-log";
import { EXPECTED, findList, readInbox, type Arrival } from "../inbox";
import type { SentPackage, ClientSettings } from "../sent-list";

// Long enough for a large game on a poor connection to pass without a warning.
const STALL_SECONDS = 15;
// Past the default InitTimeout, so that one package that hangs is left to the server to name.
const BOOT_SECONDS = 40;

/** Everything that this client should be running, wholly arrived. */
export interface Delivery {
	readonly clientFolder: Instance;
	readonly generation: number;
	readonly settings: ClientSettings;
	/** In start order. */
	readonly packages: ReadonlyArray<SentPackage>;
	readonly copies: ReadonlyMap<number, Instance>;
}

/** The client's half of delivery. */
export class Receiver {
	/** The newest list taken so far. Serials rise across all of a server's inboxes. */
	private taken = 0;

	constructor(
		private readonly folderName: string,
		private readonly log: ProblemLog,
	) {}

	/** Waits for the next delivery, and warns if none seems to be coming. */
	await(): Delivery {
		let [unexpectedFor, expectedFor, offeredFor] = [0, 0, 0];
		const passes = (limit: number, before: number, elapsed: number) => before < limit && before + elapsed >= limit;
		while (true) {
			const found = this.take();
			if (!typeIs(found, "string")) return found;
			const elapsed = task.wait();
			if (this.newestSerial() > 0) {
				if (passes(STALL_SECONDS, offeredFor, elapsed)) {
					this.log.add(createProblem("slow-delivery", { seconds: STALL_SECONDS, missing: found }));
				}
				offeredFor += elapsed;
			} else if (game.IsLoaded() && this.findClientFolder()?.GetAttribute(EXPECTED) !== true) {
				if (passes(SLOW_SECONDS, unexpectedFor, elapsed)) {
					this.log.add(createProblem("no-server", { seconds: SLOW_SECONDS }));
				}
				unexpectedFor += elapsed;
			} else if (game.IsLoaded()) {
				if (passes(BOOT_SECONDS, expectedFor, elapsed)) {
					this.log.add(createProblem("slow-server", { seconds: BOOT_SECONDS }));
				}
				expectedFor += elapsed;
			}
		}
	}

	/** Hands over each later delivery, one at a time. No code runs while no delivery is on its way. */
	follow(accept: (delivery: Delivery) => void): void {
		let busy = false;
		const look = (): void => {
			if (busy) return;
			busy = true;
			while (this.newestSerial() > this.taken) accept(this.await());
			busy = false;
		};
		const watch = (inbox: Instance): void => {
			inbox.ChildAdded.Connect(look);
			task.spawn(look);
		};
		const watchIfOurs = (child: Instance): void => {
			if (child.Name === this.folderName) watch(child);
		};
		watch(this.findClientFolder()!.WaitForChild("Inbox"));
		task.spawn(() => {
			const playerGui = Players.LocalPlayer.WaitForChild("PlayerGui");
			playerGui.ChildAdded.Connect(watchIfOurs);
			playerGui.GetChildren().forEach(watchIfOurs);
		});
	}

	private findClientFolder(): Instance | undefined {
		return ReplicatedStorage.FindFirstChild(this.folderName);
	}

	private ownInboxes(): Array<Instance> {
		const children = Players.LocalPlayer.FindFirstChildOfClass("PlayerGui")?.GetChildren() ?? [];
		return children.filter((child) => child.Name === this.folderName);
	}

	private newestSerial(): number {
		const inboxes = this.ownInboxes();
		const shared = this.findClientFolder()?.FindFirstChild("Inbox");
		if (shared) inboxes.push(shared);
		return inboxes.reduce((newest, inbox) => math.max(newest, findList(inbox)?.serial ?? 0), 0);
	}

	/** A delivery newer than the last one taken, or else words for what is missing. */
	private take(): Delivery | string {
		const clientFolder = this.findClientFolder();
		const inbox = clientFolder?.FindFirstChild("Inbox");
		const common = inbox ? readInbox(inbox) : "the server";
		if (typeIs(common, "string")) return common;

		const { generation, settings } = common.list;
		let own: Arrival | undefined;
		let missing = "the packages that depend on an Audience";
		for (const found of this.ownInboxes().map(readInbox)) {
			if (typeIs(found, "string")) missing = found;
			else if (found.list.generation === generation && found.serial > (own?.serial ?? 0)) {
				own = found;
			}
		}
		const serial = math.max(common.serial, own?.serial ?? 0);
		if ((settings!.personal && !own) || serial <= this.taken) return missing;

		this.taken = serial;
		const packages = [...common.list.packages, ...(own?.list.packages ?? [])].sort(
			(left, right) => left.rank < right.rank,
		);
		const copies = new Map([...common.copies, ...(own?.copies ?? new Map<number, Instance>())]);
		return { clientFolder: clientFolder!, generation, settings: settings!, packages, copies };
	}
}
