import { Players } from "@rbxts/services";
import { create } from "../instances/create";
import { inParallel } from "../lifecycle/in-parallel";
import type { Unit } from "../lifecycle/unit";
import { sentTo, type Consignment } from "./consignment";
import { stockDepot } from "./depot";

/** Sends one player the packages whose Audience they are in, through their PlayerGui, which only they receive. */
export class PersonalDelivery {
	private consignment?: Consignment;
	private answers = new Map<Unit, boolean>();
	private depot?: ScreenGui;
	private watches = new Array<RBXScriptConnection>();

	constructor(
		private readonly player: Player,
		private readonly depotName: string,
		private readonly ask: (unit: Unit, player: Player) => boolean,
	) {}

	/** Asks each Audience that has not answered for this player, and then sends. Yields. */
	serve(consignment: Consignment): void {
		const earlier = this.answers;
		this.consignment = consignment;
		this.answers = new Map();
		for (const gate of consignment.gates) if (earlier.has(gate)) this.answers.set(gate, earlier.get(gate)!);
		const unanswered = consignment.gates.filter((gate) => !this.answers.has(gate));
		inParallel(
			unanswered,
			() => [],
			(gate) => this.record(gate),
		);
		if (this.consignment === consignment) this.send();
	}

	askAgain(gate: Unit): void {
		if (this.answers.get(gate) !== true && this.consignment?.gates.includes(gate) && this.record(gate)) this.send();
	}

	close(): void {
		this.consignment = undefined;
		this.removeDepot();
	}

	private record(gate: Unit): boolean {
		const isAdmitted = this.ask(gate, this.player);
		// Code cannot be unsent, so a yes stands.
		this.answers.set(gate, isAdmitted || this.answers.get(gate) === true);
		return isAdmitted;
	}

	private send(): void {
		let playerGui = this.player.FindFirstChildOfClass("PlayerGui");
		while (!playerGui && this.player.Parent === Players) {
			task.wait();
			playerGui = this.player.FindFirstChildOfClass("PlayerGui");
		}
		const { consignment, answers } = this;
		if (!playerGui || !consignment || consignment.gates.some((gate) => !answers.has(gate))) return;

		const entries = sentTo(consignment.roster, (gate) => answers.get(gate) === true);
		for (const entry of consignment.everyone) entries.delete(entry);
		const shipment = { generation: consignment.generation, items: consignment.itemsOf(entries) };
		// A new one each time, as the client may have destroyed the last, which the server cannot see.
		this.removeDepot();
		const depot = create("ScreenGui", this.depotName);
		// A respawn clears PlayerGui of everything else.
		depot.ResetOnSpawn = false;
		depot.Enabled = false;
		stockDepot(depot, shipment, (id) => consignment.parcelOf(id).Clone());
		depot.Parent = playerGui;
		this.depot = depot;

		// The game, or a respawn that resets nested GUIs, may take it or part of it away.
		const resend = (): void => {
			this.removeWatches();
			task.delay(0, () => this.depot === depot && this.send());
		};
		this.watches = [
			depot.GetPropertyChangedSignal("Parent").Connect(resend),
			depot.DescendantRemoving.Connect(resend),
		];
	}

	private removeWatches(): void {
		for (const watch of this.watches) watch.Disconnect();
	}

	private removeDepot(): void {
		this.removeWatches();
		this.depot?.Destroy();
	}
}
