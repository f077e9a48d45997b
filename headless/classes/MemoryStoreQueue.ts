import { webCall, type ClassApi } from "../api/class-api";
import type { Item } from "../cloud/memory-stores";
import type { Node } from "../tree/node";
import { decodeJson } from "../values/json";
import { storeOf } from "./MemoryStoreService";

const POLL_SECONDS = 2;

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

function read(
	node: Node,
	count: number,
	allOrNothing = false,
	patience = -1,
): LuaTuple<[Array<defined> | undefined, string | undefined]> {
	const { scheduler } = node.side;
	const deadline = patience < 0 ? math.huge : scheduler.now + patience;
	while (visibleItems(node).size() < (allOrNothing ? count : 1)) {
		if (scheduler.now >= deadline) return $tuple(undefined, undefined);
		scheduler.wait(POLL_SECONDS);
	}
	const hidden = {
		readId: tostring(++storeOf(node).counter),
		endsAt: node.side.unixTime() + node.get<number>("hideSeconds"),
	};
	const items = visibleItems(node).filter((_, index) => index < count);
	for (const item of items) item.hidden = hidden;
	return $tuple(
		items.map(({ text }) => decodeJson(text)!),
		hidden.readId,
	);
}

export const api: ClassApi = {
	methods: {
		AddAsync: webCall((node, value: unknown, seconds: unknown, priority = 0) => {
			storeOf(node).write("%012d".format(++storeOf(node).counter), value, seconds, priority);
		}),
		ReadAsync: webCall(read),
		GetSizeAsync: webCall((node, onlyVisible?: boolean) =>
			(onlyVisible ? visibleItems(node) : storeOf(node).list()).size(),
		),
		RemoveAsync: webCall((node, readId: string) => {
			for (const item of storeOf(node).list()) {
				if (item.hidden?.readId === readId && isHidden(node, item)) storeOf(node).remove(item.key);
			}
		}),
	},
};
