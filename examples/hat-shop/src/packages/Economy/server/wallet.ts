import * as Profiles from "../../Data/Server/Profiles";

/** Adds coins, or takes them away. Refuses to go below nothing. */
export function changeCoins(player: Player, amount: number): boolean {
	const profile = Profiles.get(player);
	const coins = (profile.coins ?? 0) + amount;
	if (coins < 0) return false;
	profile.coins = coins;
	player.SetAttribute("Coins", coins);
	return true;
}
