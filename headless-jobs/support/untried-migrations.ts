// A new player runs no migration, so a game can pass with one that would turn every real player away.
import type { Side } from "../../headless/side";
import type { UntriedMigration } from "../protocol";
import { findSaving } from "./loader-files";

interface WatchedPart {
	readonly count: number;
	/** One set for each server that had the part. The loader adds to these as it migrates. */
	readonly runs: Set<ReadonlySet<number>>;
}

export class UntriedMigrations {
	private readonly parts = new Map<string, WatchedPart>();

	/** For a server that has booted. */
	watch(server: Side): void {
		for (const { name, migrations, migrationsRun } of findSaving(server)?.service?.listParts() ?? []) {
			if (migrations.isEmpty() || !migrationsRun) continue;
			if (!this.parts.has(name)) this.parts.set(name, { count: migrations.size(), runs: new Set() });
			this.parts.get(name)!.runs.add(migrationsRun);
		}
	}

	list(): Array<UntriedMigration> {
		const untried = new Array<UntriedMigration>();
		for (const [part, { count, runs }] of this.parts) {
			const numbers = new Array<number>();
			for (const number of $range(1, count)) if (![...runs].some((run) => run.has(number))) numbers.push(number);
			if (!numbers.isEmpty()) untried.push({ part, numbers });
		}
		return untried.sort((left, right) => left.part < right.part);
	}
}
