import { Players, ReplicatedStorage } from "@rbxts/services";
import { SLOW_SECONDS } from "../calls/supervise";
import { createProblem } from "../problems/problem";
import type { ProblemLog } from "../problems/problem-log";
import { findWaybill, readDepot, type Arrival } from "./depot";
import { EXPECTED } from "./outpost";
import type { Item, Terms } from "./shipment";

/** Everything that this client should be running, wholly arrived. */
export interface Delivery {
	readonly outpost: Instance;
	readonly terms: Terms;
	/** In start order. */
	readonly items: ReadonlyArray<Item>;
	readonly parcels: ReadonlyMap<number, Instance>;
}

/** The client's half of delivery. */
export class Receiver {
	/** The newest waybill taken so far. Serials rise across all of a server's depots. */
	private taken = 0;

	constructor(private readonly outpostName: string) {}

	/** Waits for the first delivery, and says so if no server seems to be sending one. */
	awaitFirst(log: ProblemLog): Delivery {
		let unexpectedFor = 0;
		while (true) {
			const delivery = this.take();
			if (delivery) return delivery;
			const before = unexpectedFor;
			const elapsed = task.wait();
			if (game.IsLoaded() && this.findOutpost()?.GetAttribute(EXPECTED) !== true) unexpectedFor += elapsed;
			if (before < SLOW_SECONDS && unexpectedFor >= SLOW_SECONDS)
				log.add(createProblem("no-server", { seconds: SLOW_SECONDS }));
		}
	}

	/** Hands over each later delivery, one at a time. Between them, nothing runs. */
	follow(accept: (delivery: Delivery) => void): void {
		let busy = false;
		const look = (): void => {
			if (busy) return;
			busy = true;
			while (this.newestSerial() > this.taken) {
				const delivery = this.take();
				if (delivery) accept(delivery);
				else task.wait();
			}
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

	private take(): Delivery | undefined {
		const outpost = this.findOutpost();
		const depot = outpost?.FindFirstChild("Depot");
		const common = depot && readDepot(depot);
		if (!outpost || !common) return undefined;

		const { generation, terms } = common.shipment;
		const isCurrent = ({ shipment, serial }: Arrival) => shipment.generation === generation && serial >= this.taken;
		const own = this.personalDepots().mapFiltered(readDepot).find(isCurrent);
		const serial = math.max(common.serial, own?.serial ?? 0);
		if ((terms!.personal && !own) || serial <= this.taken) return undefined;

		this.taken = serial;
		const items = [...common.shipment.items, ...(own?.shipment.items ?? [])].sort(
			(left, right) => left.rank < right.rank,
		);
		return {
			outpost,
			terms: terms!,
			items,
			parcels: new Map([...common.parcels, ...(own?.parcels ?? new Map<number, Instance>())]),
		};
	}
}
