import { Players, ReplicatedStorage } from "@rbxts/services";
import { SLOW_SECONDS } from "../calls/supervise";
import { createProblem } from "../problems/problem";
import type { ProblemLog } from "../problems/problem-log";
import { findWaybill, readDepot, type Arrival } from "./depot";
import { EXPECTED } from "./outpost";
import type { Item, Terms } from "./shipment";

// Long enough for a large game on a poor connection to pass without a warning.
const STALL_SECONDS = 15;

/** Everything that this client should be running, wholly arrived. */
export interface Delivery {
	readonly outpost: Instance;
	readonly generation: number;
	readonly terms: Terms;
	/** In start order. */
	readonly items: ReadonlyArray<Item>;
	readonly parcels: ReadonlyMap<number, Instance>;
}

/** The client's half of delivery. */
export class Receiver {
	/** The newest waybill taken so far. Serials rise across all of a server's depots. */
	private taken = 0;

	constructor(
		private readonly outpostName: string,
		private readonly log: ProblemLog,
	) {}

	/** Waits for the next delivery, and says so if none seems to be coming. */
	await(): Delivery {
		let [unexpectedFor, offeredFor] = [0, 0];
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
			} else if (game.IsLoaded() && this.findOutpost()?.GetAttribute(EXPECTED) !== true) {
				if (passes(SLOW_SECONDS, unexpectedFor, elapsed)) {
					this.log.add(createProblem("no-server", { seconds: SLOW_SECONDS }));
				}
				unexpectedFor += elapsed;
			}
		}
	}

	/** Hands over each later delivery, one at a time. Between them, nothing runs. */
	follow(accept: (delivery: Delivery) => void): void {
		let busy = false;
		const look = (): void => {
			if (busy) return;
			busy = true;
			while (this.newestSerial() > this.taken) accept(this.await());
			busy = false;
		};
		const watch = (depot: Instance): void => {
			depot.ChildAdded.Connect(look);
			task.spawn(look);
		};
		const watchIfOurs = (child: Instance): void => {
			if (child.Name === this.outpostName) watch(child);
		};
		watch(this.findOutpost()!.WaitForChild("Depot"));
		task.spawn(() => {
			const playerGui = Players.LocalPlayer.WaitForChild("PlayerGui");
			playerGui.ChildAdded.Connect(watchIfOurs);
			playerGui.GetChildren().forEach(watchIfOurs);
		});
	}

	private findOutpost(): Instance | undefined {
		return ReplicatedStorage.FindFirstChild(this.outpostName);
	}

	private personalDepots(): Array<Instance> {
		const children = Players.LocalPlayer.FindFirstChildOfClass("PlayerGui")?.GetChildren() ?? [];
		return children.filter((child) => child.Name === this.outpostName);
	}

	private newestSerial(): number {
		const depots = this.personalDepots();
		const shared = this.findOutpost()?.FindFirstChild("Depot");
		if (shared) depots.push(shared);
		return depots.reduce((newest, depot) => math.max(newest, findWaybill(depot)?.serial ?? 0), 0);
	}

	/** A delivery newer than the last, or else what is missing. */
	private take(): Delivery | string {
		const outpost = this.findOutpost();
		const depot = outpost?.FindFirstChild("Depot");
		const common = depot ? readDepot(depot) : "the server";
		if (typeIs(common, "string")) return common;

		const { generation, terms } = common.shipment;
		let own: Arrival | undefined;
		let missing = "the packages that depend on an Audience";
		for (const found of this.personalDepots().map(readDepot)) {
			if (typeIs(found, "string")) missing = found;
			else if (found.shipment.generation === generation && found.serial > (own?.serial ?? this.taken)) {
				own = found;
			}
		}
		const serial = math.max(common.serial, own?.serial ?? 0);
		if ((terms!.personal && !own) || serial <= this.taken) return missing;

		this.taken = serial;
		const items = [...common.shipment.items, ...(own?.shipment.items ?? [])].sort(
			(left, right) => left.rank < right.rank,
		);
		const parcels = new Map([...common.parcels, ...(own?.parcels ?? new Map<number, Instance>())]);
		return { outpost: outpost!, generation, terms: terms!, items, parcels };
	}
}
