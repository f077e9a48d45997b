import { listenForErrors } from "../calls/load-cause";
import { loaderModule } from "../calls/runtime";
import { HookArguments } from "../context/hook-arguments";
import { importByName } from "../context/import-dependency";
import { clientNetwork } from "../context/network";
import { runAppModule } from "../context/run-app-module";
import { awaitRemote } from "../delivery/client/client-remote";
import { ClientTree } from "../delivery/client/client-tree";
import { Receiver, type Delivery } from "../delivery/client/receiver";
import { explainStripped, watchForStrippedWaits } from "../delivery/client/stripped-code";
import { decodeConfig } from "../delivery/config-codec";
import { takeCopy, unpark } from "../delivery/in-transit";
import { CLIENT_FOLDER } from "../delivery/inbox";
import type { SentPackage } from "../delivery/sent-list";
import { importLazily } from "../lazy";
import { HookCaller } from "../lifecycle/hook-caller";
import { Lifecycle } from "../lifecycle/lifecycle";
import { createRunningPackage, type RunningPackage } from "../lifecycle/running-package";
import { saving } from "../lifecycle/saving";
import { findUnrestartable, withDependents } from "../lifecycle/with-dependents";
import type * as Messages from "../messages/client/client-side";
import { findInitializer, keyOf } from "../package/parts";
import { createProblem } from "../problems/problem";
import { ProblemLog } from "../problems/problem-log";
import type { Report } from "../report";
import type { App } from "../types";
import { apps } from "./apps";
import type * as Reports from "./build-report";
import { provideLadingModule } from "./lading-module";
import { packageHandler } from "./lazy-package-handler";

/** The parts of a client that can be made only once the first delivery has arrived. */
interface Parts {
	readonly tree: ClientTree;
	readonly lifecycle: Lifecycle;
	readonly hookArguments: HookArguments;
}

/** Runs the packages that the server sends. The first boot, a reload and a change of Audience are each a delivery. */
class ClientApp implements App {
	private readonly log = new ProblemLog();
	private readonly sent = new Map<RunningPackage, SentPackage>();
	Phase: Report["Phase"] = "booting";
	private began = os.clock();
	private seconds?: number;
	private parts?: Parts;

	constructor(private readonly folderName: string) {}

	boot(): void {
		const receiver = new Receiver(this.folderName, this.log);
		const first = receiver.await();
		this.began = os.clock();
		this.parts = this.assemble(first);
		this.accept(first);
		this.seconds = os.clock() - this.began;
		if (this.Phase !== "booting") return;
		this.Phase = "running";
		receiver.follow((delivery) => this.accept(delivery));
	}

	/** Does nothing, since a client runs its packages as soon as they arrive. */
	Run(): App {
		return this;
	}

	Shutdown(): void {
		this.Phase = "stopped";
		// Stop on a new thread, since the caller's thread may belong to a package and end with that package.
		const stopping = task.spawn(() => this.parts?.lifecycle.stopAll());
		while (coroutine.status(stopping) !== "dead") task.wait();
	}

	Import(name: string): unknown {
		return importByName(this.parts?.lifecycle.packages ?? [], name, "Client");
	}

	Report(): Report {
		const heading = {
			Side: "Client",
			Phase: this.Phase,
			Seconds: this.seconds ?? os.clock() - this.began,
		} as const;
		const { buildReport } = importLazily<typeof Reports>("app/build-report");
		return buildReport(heading, this.parts?.lifecycle.packages ?? [], this.log.problems);
	}

	private assemble(first: Delivery): Parts {
		provideLadingModule();
		const tree = new ClientTree(first);
		const caller = new HookCaller({ log: this.log }, explainStripped);
		const network = clientNetwork(this.folderName, (pkg, name) =>
			awaitRemote(first.clientFolder, this.sent.get(pkg)?.remotes, name, pkg.info),
		);
		const hookArguments = new HookArguments("Client", caller, network, tree.folder, packageHandler);
		const lifecycle = new Lifecycle({
			side: "Client",
			caller,
			began: this.began,
			hookArguments,
			onStop: (pkg) => hookArguments.unlist(pkg),
		});
		watchForStrippedWaits(lifecycle, caller);
		return { tree, lifecycle, hookArguments };
	}

	private accept(delivery: Delivery): void {
		if (this.Phase === "stopped") return;
		const { tree, lifecycle, hookArguments } = this.parts!;
		const stale = this.findStale(delivery);
		const kept = new Map<string, RunningPackage>();
		for (const pkg of lifecycle.packages) if (!stale.includes(pkg)) kept.set(pkg.info.key, pkg);
		const fresh = new Array<RunningPackage>();
		// Unpack before anything yields, since the server may take the copies away.
		const packages = delivery.packages.map((sent) => {
			const pkg =
				kept.get(keyOf(sent.groups, sent.folderName)) ?? toRunningPackage(sent, delivery.copies.get(sent.id)!);
			if (!this.sent.has(pkg)) fresh.push(pkg);
			this.sent.set(pkg, sent);
			return pkg;
		});

		lifecycle.stop(stale);
		for (const pkg of stale) {
			tree.remove(pkg.info.folder);
			this.sent.delete(pkg);
		}
		for (const pkg of fresh) tree.place(this.sent.get(pkg)!.groups, pkg.info.folder);
		for (const pkg of fresh) unpark(pkg.info.folder);

		this.link(packages);
		hookArguments.caller.timeout = delivery.settings.timeout ?? math.huge;
		lifecycle.concurrent = delivery.settings.concurrent;
		saving.products = delivery.settings.products;
		lifecycle.setPackages(packages);
		hookArguments.list(packages);
		if (delivery.settings.messages) importLazily<typeof Messages>("messages/client/client-side").awaitServer();
		lifecycle.begin();
		lifecycle.finish();
		for (const pkg of fresh) {
			const { appModule } = this.sent.get(pkg)!;
			if (appModule) runAppModule(hookArguments, pkg, appModule);
		}
		task.spawn(() => (delivery.clientFolder.WaitForChild("Ready") as RemoteEvent).FireServer(delivery.generation));
	}

	/** The packages that this delivery replaces or drops, and every package that may hold their code. */
	private findStale({ copies }: Delivery): Array<RunningPackage> {
		const { packages } = this.parts!.lifecycle;
		const changed = packages.filter((pkg) => !copies.has(this.sent.get(pkg)!.id));
		const stale = withDependents(packages, changed);
		// An empty delivery is the server's shutdown.
		const stuck = copies.isEmpty() ? undefined : findUnrestartable(stale);
		if (!stuck) return stale;
		this.log.add(createProblem("restart-needed", {}, stuck.info, stuck.info.folder));
		return [];
	}

	private link(packages: ReadonlyArray<RunningPackage>): void {
		const byId = new Map(packages.map((pkg) => [this.sent.get(pkg)!.id, pkg] as const));
		for (const pkg of packages) {
			pkg.links = this.sent.get(pkg)!.links.map(({ names, optional, side, waits, id, serverOnly }) => {
				const dependency = { name: names[0], optional, side };
				return { dependency, names, waits, serverOnly, target: byId.get(id ?? 0) };
			});
		}
	}
}

function toRunningPackage(sent: SentPackage, copy: Instance): RunningPackage {
	const folder = takeCopy(copy, sent.folderName);
	const { name, writtenVersion, libModule } = sent;
	const info = {
		key: keyOf(sent.groups, sent.folderName),
		name,
		version: { text: sent.version },
		writtenVersion,
		libModule,
		folder,
		Client: findInitializer(folder, "Client"),
	};
	return createRunningPackage(info, decodeConfig(sent.config, copy) as object);
}

const byFolder = new Map<string, ClientApp>();

/** Called by the `runner` script, on its own thread. */
export function bootClient(folderName: string): void {
	listenForErrors();
	byFolder.get(folderName)!.boot();
}

/**
 * The engine ends a script's threads and connections with the script, and the caller may be a loading screen that is
 * about to be destroyed. So the app boots in a script of Lading's own.
 */
function launchApp(folderName: string): ClientApp {
	const app = new ClientApp(folderName);
	byFolder.set(folderName, app);
	apps.push(app);
	const runner = loaderModule.WaitForChild("runner").Clone() as Script;
	runner.Name = folderName;
	runner.Enabled = true;
	runner.Parent = loaderModule;
	return app;
}

export function startClient(folder: unknown): App {
	const name = typeIs(folder, "Instance") ? folder.Name : CLIENT_FOLDER;
	const app = byFolder.get(name) ?? launchApp(name);
	while (app.Phase === "booting") task.wait();
	return app;
}
