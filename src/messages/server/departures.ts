import { Players } from "@rbxts/services";
import { peers } from "./peers";
import { connectedSets } from "./server-set";

/** How long a player's own states outlast their visit, for the cleanup that saves them. */
export const KEPT_SECONDS = 120;

/** Those whose states have been dropped. Weak, so that it keeps nobody. */
const longGone = new WeakSet<Player>();

export function isLongGone(player: Player): boolean {
	return longGone.has(player);
}

export function watchDepartures(): void {
	// Not PlayerRemoving, during which other handlers could still send.
	Players.ChildRemoved.Connect((child) => {
		const player = child as Player;
		const peer = peers.get(player);
		if (peer) peer.hasLeft = true;
		peers.delete(player);
		for (const { audience } of connectedSets) audience.delete(player);
		task.delay(KEPT_SECONDS, () => {
			longGone.add(player);
			for (const { states } of connectedSets) for (const [, state] of states) state.forget(player);
		});
	});
}
