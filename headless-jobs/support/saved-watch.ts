// Notes the faults of saved data that fail no game here. A new player runs no migration, so a game can pass with one that
// would turn every real player away. And a product without a handler shows only when somebody buys it.
import type { Side } from "../../headless/side";
import type { App } from "../../src/types";
import type { SavedGaps, UntriedMigration } from "../protocol";
import { findSaving } from "./loader-files";

interface WatchedPart {
	readonly count: number;
	/** One set for each server that had the part. The loader adds to these as it migrates. */
	readonly runs: Set<ReadonlySet<number>>;
}

export class SavedWatch {
	private readonly servers = new WeakSet<Side>();
	private readonly parts = new Map<string, WatchedPart>();
	/** For each product, whether any server had a handler for it. */
	private readonly products = new Map<string, boolean>();
	private hasWatched = false;

	/** For a server whose apps have booted. */
	watch(server: Side, apps: ReadonlyArray<App>): void {
		if (this.servers.has(server)) return;
		this.servers.add(server);
		this.hasWatched = true;
		const { service, products } = findSaving(server) ?? {};
		for (const { name, migrations, migrationsRun } of service?.listParts() ?? []) {
			if (migrations.isEmpty() || !migrationsRun) continue;
			if (!this.parts.has(name)) this.parts.set(name, { count: migrations.size(), runs: new Set() });
			this.parts.get(name)!.runs.add(migrationsRun);
		}
		if (products && !products.isEmpty()) this.watchProducts(products, apps);
	}

	/** Nothing, if no server has booted. */
	listGaps(): SavedGaps | undefined {
		if (!this.hasWatched) return undefined;
		const unhandled = [...this.products].mapFiltered(([name, isHandled]) => (isHandled ? undefined : name));
		return { untriedMigrations: this.listUntriedMigrations(), unhandledProducts: unhandled.sort() };
	}

	private watchProducts(products: ReadonlyMap<string, number>, apps: ReadonlyArray<App>): void {
		const reports = apps.map((app) => app.Report());
		for (const [name] of products) {
			const isWarnedOf = reports.some(({ Problems }) =>
				Problems.some(
					({ Id, Message }) =>
						Id === "unhandled-product" && Message.find(`"${name}"`, 1, true)[0] !== undefined,
				),
			);
			this.products.set(name, this.products.get(name) === true || !isWarnedOf);
		}
	}

	private listUntriedMigrations(): Array<UntriedMigration> {
		const untried = new Array<UntriedMigration>();
		for (const [part, { count, runs }] of this.parts) {
			const numbers = new Array<number>();
			for (const number of $range(1, count)) if (![...runs].some((run) => run.has(number))) numbers.push(number);
			if (!numbers.isEmpty()) untried.push({ part, numbers });
		}
		return untried.sort((left, right) => left.part < right.part);
	}
}
