import { breathe } from "../calls/breather";

/**
 * Runs `work` for each item once its blockers are done, and returns when all are. While one yields, others go on.
 * If none yields, the items run in the order given.
 */
export function inParallel<T extends defined>(
	items: ReadonlyArray<T>,
	blockersOf: (item: T) => ReadonlyArray<T>,
	work: (item: T) => void,
): void {
	const unfinished = new Set(items);
	// `isEmpty` would search the emptied table afresh each time.
	let remaining = items.size();
	const parked = new Map<T, Array<T>>();
	const queue = table.clone(items) as Array<T>;
	let idle: thread | undefined;

	const run = (item: T): void => {
		work(item);
		unfinished.delete(item);
		remaining--;
		for (const waiting of parked.get(item) ?? []) queue.push(waiting);
		const driver = idle;
		idle = undefined;
		if (driver && coroutine.status(driver) === "suspended") task.spawn(driver);
	};

	let taken = 0;
	while (remaining > 0) {
		if (taken === queue.size()) {
			idle = coroutine.running();
			coroutine.yield();
			continue;
		}
		breathe();
		const item = queue[taken++];
		const blocker = blockersOf(item).find((other) => unfinished.has(other));
		if (blocker === undefined) {
			task.spawn(run, item);
		} else if (parked.has(blocker)) {
			parked.get(blocker)!.push(item);
		} else {
			parked.set(blocker, [item]);
		}
	}
}
