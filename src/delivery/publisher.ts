import { Players } from "@rbxts/services";
import { forEachPlayer } from "../lifecycle/for-each-player";
import type { Network } from "../lifecycle/network";
import type { Unit } from "../lifecycle/unit";
import type { Path } from "../manifest/manifest";
import type { GameSettings } from "../manifest/settings";
import { createProblem, throwProblem } from "../problems/problem";
import { Consignment, sentTo, type Roster } from "./consignment";
import { stockDepot } from "./depot";
import { addStarter, createOutpost, EXPECTED } from "./outpost";
import { PersonalDelivery } from "./personal-delivery";
import { Readiness } from "./readiness";
import { ServerRemotes } from "./server-remotes";
import type { Terms } from "./shipment";

export interface PublisherOptions {
	readonly roots: ReadonlyArray<Instance>;
	readonly startClients: boolean;
	readonly delivers: boolean;
	readonly askAudience: (unit: Unit, player: Player) => boolean;
}

function pathOf(instance: Instance): Path {
	const parent = instance.Parent;
	return parent && parent !== game ? [...pathOf(parent), instance.Name] : [instance.Name];
}

export function termsOf(
	roots: ReadonlyArray<Instance>,
	{ timeout, concurrent }: GameSettings,
	personal: boolean,
): Terms {
	return { timeout: timeout < math.huge ? timeout : undefined, concurrent, roots: roots.map(pathOf), personal };
}

/** The server's half of delivery, for one app. */
export class Publisher {
	readonly network: Network;
	private readonly outpost = createOutpost();
	private readonly remotes = new ServerRemotes(this.outpost.Remotes);
	private readonly readiness = new Readiness(this.outpost.Ready);
	private readonly personal = new Map<Player, PersonalDelivery>();
	private roster?: Roster;
	private publicKeys?: Set<string>;
	private consignment?: Consignment;
	private servesPlayers = false;

	constructor(private readonly options: PublisherOptions) {
		this.expect(true);
		if (options.delivers && options.startClients) addStarter(this.outpost);
		this.network = {
			remote: ({ spec }, name, className) => this.remotes.get(spec.key, this.isPublic(spec.key), name, className),
			updateAudience: (unit, player) => this.personal.get(player)?.askAgain(unit),
			waitForClient: ({ spec }, player) => {
				if (!options.delivers) {
					throwProblem(createProblem("client-wait", { reason: "DeliverToClients is false" }, spec));
				}
				return this.readiness.await(player);
			},
		};
	}

	/** Tells waiting clients whether the server is at work on their packages. */
	expect(isComing: boolean): void {
		this.outpost.SetAttribute(EXPECTED, this.options.delivers && isComing);
	}

	/** To be called with each new plan, before any of its hooks. */
	follow(roster: Roster): void {
		this.roster = roster;
		this.publicKeys = undefined;
		this.readiness.expect(undefined);
	}

	release({ spec }: Unit): void {
		this.remotes.release(spec.key);
	}

	/** Makes what clients hold match what is running now. */
	publish(settings: GameSettings): void {
		if (!this.options.delivers || !this.roster) return;
		const consignment = new Consignment(this.roster, this.consignment, (key, isPublic) =>
			this.remotes.addressOf(key, isPublic),
		);
		this.consignment = consignment;
		const hasGates = consignment.gates.size() > 0;
		const terms = termsOf(this.options.roots, settings, hasGates);
		const shipment = {
			generation: consignment.generation,
			items: consignment.itemsOf(consignment.everyone),
			terms,
		};
		stockDepot(this.outpost.Depot, shipment, (id) => consignment.parcelOf(id));
		this.readiness.expect(consignment.generation);

		for (const [, delivery] of this.personal) task.spawn(() => delivery.serve(consignment));
		if (hasGates && !this.servesPlayers) this.servePlayers();
	}

	private servePlayers(): void {
		this.servesPlayers = true;
		Players.ChildRemoved.Connect((player) => {
			this.personal.get(player as Player)?.close();
			this.personal.delete(player as Player);
		});
		forEachPlayer((player) => {
			const delivery = new PersonalDelivery(player, this.outpost.Name, this.options.askAudience);
			this.personal.set(player, delivery);
			task.spawn(() => delivery.serve(this.consignment!));
		});
	}

	/** Worked out at the first remote, by when every Initializer has loaded and each Audience is known. */
	private isPublic(key: string): boolean {
		this.publicKeys ??= new Set([...sentTo(this.roster!, () => false)].map(({ manifest }) => manifest.key));
		return this.publicKeys.has(key);
	}
}
