import { inParallel } from "./in-parallel";
import type { RunningPackage } from "./running-package";

// The engine allows 30 s, of which a little is kept for cleaning up.
const TOTAL_SECONDS = 28;
const RESERVED_PER_HOOK = 5;

export function waitedFor({ links }: RunningPackage): Array<RunningPackage> {
	return links.mapFiltered(({ waits, target }) => (waits ? target : undefined));
}

/**
 * Calls `stop` for each package, dependents first and unrelated ones together. `packages` is in start order.
 * Each gets a timeout that leaves time for the Shutdown hooks that must come after it.
 */
export function stopInReverse(
	packages: ReadonlyArray<RunningPackage>,
	stop: (pkg: RunningPackage, timeout: number) => void,
): void {
	const blockers = new Map<RunningPackage, Array<RunningPackage>>();
	const hooksAfter = new Map<RunningPackage, number>();
	const reversed = new Array<RunningPackage>();
	packages.forEach((pkg, index) => {
		let longest = 0;
		for (const target of waitedFor(pkg)) {
			const after = hooksAfter.get(target);
			if (after === undefined) continue;
			blockers.get(target)!.push(pkg);
			longest = math.max(longest, after + (target.hooks?.shutdown ? 1 : 0));
		}
		blockers.set(pkg, []);
		hooksAfter.set(pkg, longest);
		reversed[index] = packages[packages.size() - 1 - index];
	});

	const deadline = os.clock() + TOTAL_SECONDS;
	inParallel(
		reversed,
		(pkg) => blockers.get(pkg)!,
		(pkg) => {
			const left = math.max(deadline - os.clock(), 0);
			const after = hooksAfter.get(pkg)!;
			stop(pkg, math.max(left - after * RESERVED_PER_HOOK, left / (after + 1)));
		},
	);
}
