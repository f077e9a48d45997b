import * as Profiles from "../../Data/Server/Profiles";
import { changeCoins } from "../../Economy/server/wallet";
import { PRICES } from "../shared/prices";

/** Returns why not, if it was not sold. */
export function sell(player: Player, hat: string): string | undefined {
	const price = PRICES.get(hat);
	if (price === undefined) return "no such hat";
	if (!changeCoins(player, -price)) return "not enough coins";
	Profiles.get(player).hats.push(hat);
	print(`Sold a ${hat} to ${player.Name}`);
}
