import type { ClassApi } from "../api/class-api";
import { toDraft, valueOf, type Item } from "../cloud/memory-stores";
import { callMemoryStore, checkCount, spendOnItems, storeOf } from "../services/memory-store-request";
import type { Node } from "../tree/node";

const POLL_SECONDS = 2;
const MAX_COUNT = 100;

function isHidden(node: Node, { hidden }: Item): boolean {
	return hidden !== undefined && hidden.endsAt > node.side.unixTime();
}

/** The highest priority first, and then the oldest. */
function visibleItems(node: Node): Array<Item> {
	return storeOf(node)
		.list()
		.filter((item) => !isHidden(node, item))
		.sort((left, right) =>
			left.rank === right.rank ? left.key < right.key : (left.rank as number) > (right.rank as number),
		);
}

/** Hides up to `most` items from other readers, unless there are fewer than `least`. */
function take(node: Node, least: number, most: number): { values: Array<defined>; readId: string } | undefined {
	const items = visibleItems(node).filter((_, index) => index < most);
	if (items.size() < least) return undefined;
	spendOnItems(node, items);
	const readId = tostring(++storeOf(node).counter);
	const hidden = { readId, endsAt: node.side.unixTime() + node.get<number>("hideSeconds") };
	for (const item of items) item.hidden = hidden;
	return { values: items.map((item) => valueOf(item)!), readId };
}

function read(
	node: Node,
	count: number,
	allOrNothing = false,
	patience = -1,
): LuaTuple<[Array<defined> | undefined, string | undefined]> {
	checkCount(count, MAX_COUNT);
	const { scheduler } = node.side;
	const deadline = patience < 0 ? math.huge : scheduler.now + patience;
	while (true) {
		const taken = callMemoryStore(node, () => take(node, allOrNothing ? count : 1, count));
		if (taken || scheduler.now >= deadline) return $tuple(taken?.values, taken?.readId);
		scheduler.wait(math.min(POLL_SECONDS, deadline - scheduler.now));
	}
}

export const api: ClassApi = {
	methods: {
		AddAsync: (node, value: unknown, seconds: number, priority = 0) => {
			const draft = toDraft(value, seconds, priority);
			callMemoryStore(node, (store) => store.write("%012d".format(++store.counter), draft));
		},
		ReadAsync: read,
		GetSizeAsync: (node, onlyVisible?: boolean) =>
			callMemoryStore(node, (store) => (onlyVisible ? visibleItems(node) : store.list()).size()),
		RemoveAsync: (node, readId: string) => {
			callMemoryStore(node, (store) => {
				for (const item of store.list()) {
					if (item.hidden?.readId === readId && isHidden(node, item)) store.remove(item.key);
				}
			});
		},
	},
};
