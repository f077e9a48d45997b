import { breathe } from "../calls/breather";
import { sideOfAppModule } from "../lifecycle/run-app-module";
import type { Unit } from "../lifecycle/unit";
import { chooseSent } from "../plan/choose-sent";
import { waitsFor } from "../plan/order";
import type { Edge, Entry, Plan } from "../plan/plan";
import { isLive } from "../plan/skip";
import { packParcel, type Parcel } from "./parcel";
import type { Item, ItemLink, RemoteAddress } from "./shipment";

/** A plan, and how each of its packages is doing on the server. */
export interface Roster {
	readonly plan: Plan;
	readonly units: ReadonlyMap<Entry, Unit>;
}

/** What a player receives, if `admits` says for each package with an Audience whether they are in it. */
export function sentTo({ plan, units }: Roster, admits: (unit: Unit) => boolean): Set<Entry> {
	return chooseSent(plan, (entry) => {
		const unit = units.get(entry)!;
		return isLive(unit) && (unit.hooks?.audience === undefined || admits(unit));
	});
}

interface Packed {
	readonly parcel: Parcel;
	readonly isPublic: boolean;
}

/** One generation of parcels: everything that any player may be sent, each stripped once. */
export class Consignment {
	readonly everyone: ReadonlySet<Entry>;
	readonly generation: number;
	/** The packages that have an Audience. */
	readonly gates = new Array<Unit>();
	private readonly items = new Map<Entry, Item>();
	private readonly packed = new Map<Unit, Packed>();
	private readonly parcels = new Map<number, Instance>();

	constructor(
		readonly roster: Roster,
		previous: Consignment | undefined,
		remotesOf: (key: string, isPublic: boolean) => RemoteAddress,
	) {
		const { plan, units } = roster;
		this.generation = (previous?.generation ?? 0) + 1;
		this.everyone = sentTo(roster, () => false);
		const anyone = sentTo(roster, () => true);
		const ordered = plan.order.Client.filter((entry) => anyone.has(entry));
		for (const entry of plan.order.Server) {
			const unit = units.get(entry)!;
			if (isLive(unit) && unit.hooks?.audience) this.gates.push(unit);
		}

		for (const entry of ordered) {
			breathe();
			const unit = units.get(entry)!;
			const isPublic = this.everyone.has(entry);
			const earlier = previous?.packed.get(unit);
			const parcel =
				earlier?.isPublic === isPublic
					? earlier.parcel
					: packParcel(entry.manifest, entry.config?.Client ?? {});
			this.packed.set(unit, { parcel, isPublic });
			this.parcels.set(parcel.label.id, parcel.instance);
		}
		ordered.forEach((entry, rank) => {
			const { parcel, isPublic } = this.packed.get(units.get(entry)!)!;
			const { key, Server, appModule } = entry.manifest;
			this.items.set(entry, {
				...parcel.label,
				rank,
				links: entry.edges.map((edge) => this.describeEdge(edge)),
				remotes: Server && remotesOf(key, isPublic),
				appModule: entry === plan.app && sideOfAppModule(appModule ?? []) === "Client" ? appModule : undefined,
			});
		});
	}

	itemsOf(entries: ReadonlySet<Entry>): Array<Item> {
		return [...entries].map((entry) => this.items.get(entry)!).sort((left, right) => left.rank < right.rank);
	}

	parcelOf(id: number): Instance {
		return this.parcels.get(id)!;
	}

	private describeEdge(edge: Edge): ItemLink {
		const { names, dependency, target } = edge;
		const { optional, side } = dependency;
		const unit = side === "Server" ? undefined : target && this.roster.units.get(target);
		const id = unit && this.packed.get(unit)?.parcel.label.id;
		const serverOnly = unit && id === undefined && isLive(unit) && !unit.hooks?.audience ? true : undefined;
		return { names, optional, side, waits: waitsFor(edge, "Client"), id, serverOnly };
	}
}
