import { keepPaceWith } from "./apart";
import { breathe } from "./breather";
import { WorkQueue } from "./work-queue";

/**
 * Runs `work` for each item once its blockers are done, and returns when all are. While one yields, others go on.
 * If none yields, the items run in the order given.
 */
export function inParallel<T extends defined>(
	items: ReadonlyArray<T>,
	blockersOf: (item: T) => ReadonlyArray<T>,
	work: (item: T) => void,
): void {
	const queue = new WorkQueue(items, blockersOf);
	const run = (item: T): void => {
		work(item);
		queue.finish(item);
	};
	while (queue.awaitReady()) {
		breathe();
		const item = queue.take();
		if (item !== undefined) keepPaceWith(task.spawn(run, item));
	}
}
