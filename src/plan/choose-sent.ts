import { passesServer } from "../manifest/parts";
import type { Entry, Plan } from "./plan";

/** Whether a package without a Client side has anything that a client can use. */
function offersSharedCode({ manifest }: Entry): boolean {
	return !manifest.Server || (manifest.libModule !== undefined && !passesServer(manifest.libModule));
}

/** What a client receives, given which packages it may have. */
export function chooseSent({ order }: Plan, isOffered: (entry: Entry) => boolean): Set<Entry> {
	const allowed = new Set<Entry>();
	for (const entry of order.Client) {
		const hasNeeds = entry.edges.every(
			({ dependency, target }) => dependency.optional || dependency.side === "Server" || allowed.has(target!),
		);
		if (hasNeeds && isOffered(entry)) allowed.add(entry);
	}

	const queue = order.Client.filter((entry) => entry.manifest.Client !== undefined && allowed.has(entry));
	const sent = new Set(queue);
	for (const entry of queue) {
		for (const { dependency, target } of entry.edges) {
			if (
				!target ||
				dependency.side === "Server" ||
				sent.has(target) ||
				!allowed.has(target) ||
				!offersSharedCode(target)
			) {
				continue;
			}
			sent.add(target);
			queue.push(target);
		}
	}
	return sent;
}
