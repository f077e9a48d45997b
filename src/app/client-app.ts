import { packageHandler } from "../compat/package-handler";
import { awaitRemote } from "../delivery/client-remote";
import { ClientTree } from "../delivery/client-tree";
import { decodeConfig } from "../delivery/config-codec";
import { unpackParcel, unpark } from "../delivery/parcel";
import { Receiver, type Delivery } from "../delivery/receiver";
import type { Item } from "../delivery/shipment";
import { explainStripped, watchForStrippedWaits } from "../delivery/stripped-code";
import { HookArguments } from "../lifecycle/hook-arguments";
import { Lifecycle } from "../lifecycle/lifecycle";
import { clientNetwork } from "../lifecycle/network";
import { runAppModule } from "../lifecycle/run-app-module";
import { createUnit, type Unit } from "../lifecycle/unit";
import { findUnrestartable, withDependents } from "../lifecycle/with-dependents";
import { keyOf, scanPackage } from "../manifest/scan";
import { createProblem } from "../problems/problem";
import { ProblemLog } from "../problems/problem-log";
import type { Report } from "../report";
import type { App } from "../types";
import { buildReport } from "./build-report";

/** What exists once the first delivery has arrived. */
interface Parts {
	readonly tree: ClientTree;
	readonly lifecycle: Lifecycle;
	readonly hookArguments: HookArguments;
}

/** Runs what the server sends. The first boot, a reload and a new Audience are all one more delivery. */
export class ClientApp implements App {
	private readonly log = new ProblemLog();
	private readonly items = new Map<Unit, Item>();
	Phase: Report["Phase"] = "booting";
	private began = os.clock();
	private seconds?: number;
	private parts?: Parts;

	constructor(private readonly outpostName: string) {}

	boot(): void {
		const receiver = new Receiver(this.outpostName, this.log);
		const first = receiver.await();
		this.began = os.clock();
		this.parts = this.assemble(first);
		this.accept(first);
		this.seconds = os.clock() - this.began;
		if (this.Phase !== "booting") return;
		this.Phase = "running";
		receiver.follow((delivery) => this.accept(delivery));
	}

	/** A client runs as it starts. */
	Run(): App {
		return this;
	}

	Shutdown(): void {
		this.Phase = "stopped";
		// On a thread of its own, since the caller's may be one that ends with its package.
		const stopping = task.spawn(() => this.parts?.lifecycle.stopAll());
		while (coroutine.status(stopping) !== "dead") task.wait();
	}

	Report(): Report {
		const heading = {
			Side: "Client",
			Phase: this.Phase,
			Seconds: this.seconds ?? os.clock() - this.began,
		} as const;
		return buildReport(heading, this.parts?.lifecycle.units ?? [], this.log.problems, () => "nobody");
	}

	private assemble(first: Delivery): Parts {
		const tree = new ClientTree(first);
		const hookArguments = new HookArguments("Client", tree.folder, packageHandler);
		const lifecycle = new Lifecycle({
			side: "Client",
			log: this.log,
			began: this.began,
			network: clientNetwork((unit, name) =>
				awaitRemote(first.outpost, this.items.get(unit)?.remotes, name, unit.spec),
			),
			invoke: (step, context) => hookArguments.invoke(step, context),
			onStop: (unit) => hookArguments.unlist(unit),
			explain: explainStripped,
		});
		watchForStrippedWaits(lifecycle);
		return { tree, lifecycle, hookArguments };
	}

	private accept(delivery: Delivery): void {
		if (this.Phase === "stopped") return;
		const { tree, lifecycle, hookArguments } = this.parts!;
		const stale = this.findStale(delivery);
		const kept = new Map<string, Unit>();
		for (const unit of lifecycle.units) if (!stale.includes(unit)) kept.set(unit.spec.key, unit);
		const fresh = new Array<Unit>();
		// Unpacked before anything yields, as the server may take the parcels away.
		const units = delivery.items.map((item) => {
			const unit = kept.get(keyOf(item.groups, item.folderName)) ?? unitOf(item, delivery.parcels.get(item.id)!);
			if (!this.items.has(unit)) fresh.push(unit);
			this.items.set(unit, item);
			return unit;
		});

		lifecycle.stop(stale);
		for (const unit of stale) {
			tree.remove(unit.spec.folder);
			this.items.delete(unit);
		}
		for (const unit of fresh) tree.place(this.items.get(unit)!.groups, unit.spec.folder);
		for (const unit of fresh) unpark(unit.spec.folder);

		this.link(units);
		lifecycle.timeout = delivery.terms.timeout ?? math.huge;
		lifecycle.concurrent = delivery.terms.concurrent;
		lifecycle.setUnits(units);
		hookArguments.list(units);
		lifecycle.begin();
		lifecycle.finish();
		for (const unit of fresh) {
			const { appModule } = this.items.get(unit)!;
			if (appModule) runAppModule(lifecycle, hookArguments, unit, appModule);
		}
		task.spawn(() => (delivery.outpost.WaitForChild("Ready") as RemoteEvent).FireServer(delivery.generation));
	}

	/** The units that this delivery replaces or drops, and those that hold their code. */
	private findStale({ parcels }: Delivery): Array<Unit> {
		const { units } = this.parts!.lifecycle;
		const changed = units.filter((unit) => !parcels.has(this.items.get(unit)!.id));
		const stale = withDependents(units, changed);
		// An empty delivery is the server's shutdown.
		const stuck = parcels.isEmpty() ? undefined : findUnrestartable(stale);
		if (!stuck) return stale;
		this.log.add(createProblem("restart-needed", {}, stuck.spec, stuck.spec.folder));
		return [];
	}

	private link(units: ReadonlyArray<Unit>): void {
		const byId = new Map(units.map((unit) => [this.items.get(unit)!.id, unit] as const));
		for (const unit of units) {
			unit.links.clear();
			for (const { names, optional, side, waits, id, serverOnly } of this.items.get(unit)!.links) {
				unit.links.push({
					dependency: { name: names[0], optional, side },
					names,
					waits,
					serverOnly,
					target: byId.get(id ?? 0),
				});
			}
		}
	}
}

function unitOf(item: Item, parcel: Instance): Unit {
	const folder = unpackParcel(parcel, item);
	const { name, writtenVersion, libModule } = item;
	const spec = {
		key: keyOf(item.groups, item.folderName),
		name,
		version: { text: item.version },
		writtenVersion,
		libModule,
		folder,
		Client: scanPackage(folder)?.Client,
	};
	return createUnit(spec, decodeConfig(item.config, parcel) as object);
}
