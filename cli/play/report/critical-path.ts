import type { PackageReport, Report } from "../../../src/report.js";

export interface Chain {
	/** Dependencies first. */
	readonly packages: readonly PackageReport[];
	readonly seconds: number;
}

const EMPTY: Chain = { packages: [], seconds: 0 };

function slowest(chains: Iterable<Chain>): Chain {
	const isSlower = (one: Chain, other: Chain) =>
		(one.seconds - other.seconds || one.packages.length - other.packages.length) > 0;
	return [...chains].reduce((best, chain) => (isSlower(chain, best) ? chain : best), EMPTY);
}

/** The chain of dependencies whose steps take longest. No boot can be faster, even with `Settings.Concurrent`. */
export function findCriticalPath({ Side, Packages }: Report): Chain {
	const chains = new Map<string | undefined, Chain>();
	// In start order, so whatever a package waited for has its chain already.
	for (const found of Packages) {
		const waitedFor = found.Dependencies.filter((dependency) => (dependency.Side ?? Side) === Side);
		const before = slowest(waitedFor.map(({ Resolved }) => chains.get(Resolved) ?? EMPTY));
		const chain = { packages: [...before.packages, found], seconds: before.seconds + found.Seconds };
		chains.set(found.Key, found.Steps.length > 0 ? chain : before);
	}
	return slowest(chains.values());
}
