import { breathe } from "../../calls/breather";
import { sideOfAppModule } from "../../context/run-app-module";
import type { RunningPackage } from "../../lifecycle/running-package";
import type { RunningPlan } from "../../lifecycle/planning/running-plan";
import { isLive } from "../../package/skip";
import { waitsFor } from "../../plan/order";
import type { PlannedLink, PlannedPackage } from "../../plan/plan";
import type { SentPackage, SentLink, RemoteAddress } from "../sent-list";
import { sentTo } from "../planning/sent-to";
import { copyForClients, type PackageCopy } from "./package-copy";

interface Packed {
	readonly copy: PackageCopy;
	readonly isPublic: boolean;
}

/** One generation of copies: everything that any player may be sent, each stripped once. */
export class Outbox {
	readonly everyone: ReadonlySet<PlannedPackage>;
	readonly generation: number;
	/** The packages that have an Audience. */
	readonly withAudience = new Array<RunningPackage>();
	private readonly sent = new Map<PlannedPackage, SentPackage>();
	private readonly packed = new Map<RunningPackage, Packed>();
	private readonly copies = new Map<number, Instance>();

	constructor(
		readonly runningPlan: RunningPlan,
		previous: Outbox | undefined,
		remotesOf: (key: string, isPublic: boolean) => RemoteAddress,
	) {
		const { plan, packages } = runningPlan;
		this.generation = (previous?.generation ?? 0) + 1;
		for (const pkg of runningPlan.ordered) if (pkg.hooks?.audience && isLive(pkg)) this.withAudience.push(pkg);
		this.everyone = sentTo(runningPlan, () => false);
		const anyone = this.withAudience.size() > 0 ? sentTo(runningPlan, () => true) : this.everyone;
		const ordered = plan.order.Client.filter((planned) => anyone.has(planned));

		for (const planned of ordered) {
			breathe();
			const pkg = packages.get(planned)!;
			const isPublic = this.everyone.has(planned);
			const earlier = previous?.packed.get(pkg);
			const copy =
				earlier?.isPublic === isPublic
					? earlier.copy
					: copyForClients(planned.manifest, planned.config?.Client ?? {});
			this.packed.set(pkg, { copy, isPublic });
			this.copies.set(copy.label.id, copy.instance);
		}
		ordered.forEach((planned, rank) => {
			const { copy, isPublic } = this.packed.get(packages.get(planned)!)!;
			const { key, Server, appModule } = planned.manifest;
			this.sent.set(planned, {
				...copy.label,
				rank,
				links: planned.links.map((link) => this.describeLink(link)),
				remotes: Server && remotesOf(key, isPublic),
				appModule:
					planned === plan.app && sideOfAppModule(appModule ?? []) === "Client" ? appModule : undefined,
			});
		});
	}

	describe(chosen: ReadonlySet<PlannedPackage>): Array<SentPackage> {
		return [...chosen].map((planned) => this.sent.get(planned)!).sort((left, right) => left.rank < right.rank);
	}

	/** Nothing for a package that no player is sent. */
	isPublic(pkg: RunningPackage): boolean | undefined {
		return this.packed.get(pkg)?.isPublic;
	}

	copyOf(id: number): Instance {
		return this.copies.get(id)!;
	}

	private describeLink(link: PlannedLink): SentLink {
		const { names, dependency, target } = link;
		const { optional, side } = dependency;
		const pkg = side === "Server" ? undefined : target && this.runningPlan.packages.get(target);
		const id = pkg && this.packed.get(pkg)?.copy.label.id;
		const serverOnly = pkg && id === undefined && isLive(pkg) && !pkg.hooks?.audience ? true : undefined;
		return { names, optional, side, waits: waitsFor(link, "Client"), id, serverOnly };
	}
}
