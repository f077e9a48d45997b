import { Players } from "@rbxts/services";

/**
 * Calls `greet`, which must not yield, once for each player, present or future. Returns a function that disconnects.
 */
export function forEachPlayer(greet: (player: Player) => void): () => void {
	const greeted = new Set<Player>();
	const greetOnce = (player: Player): void => {
		// With deferred signals, a player can be gone before PlayerAdded is heard.
		if (greeted.has(player) || player.Parent !== Players) return;
		greeted.add(player);
		greet(player);
	};
	const connections = [
		Players.PlayerAdded.Connect(greetOnce),
		Players.PlayerRemoving.Connect((player) => greeted.delete(player)),
	];
	Players.GetPlayers().forEach(greetOnce);
	return () => connections.forEach((connection) => connection.Disconnect());
}
