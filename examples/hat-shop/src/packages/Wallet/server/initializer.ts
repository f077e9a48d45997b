import { Service, type ConfigOf, type Context } from "@rbxts/lading";
import Data from "../../Data/Server/Initializer";
import type metadata from "../metadata";
import { MAX_COINS, net } from "../shared/net";

class Wallet {
	Init(context: Context<ConfigOf<typeof metadata>>) {
		// Wallet needs Data, so this begins only once the player's profile has loaded.
		context.EachPlayer((player) => {
			const isNew = Data.Get(player)!.Coins === undefined;
			this.Change(player, isNew ? context.Config.StartingCoins : 0);
		});
	}

	/** Adds coins or takes them away, and returns whether it did. It never goes below nothing. */
	Change(player: Player, amount: number): boolean {
		const profile = Data.Get(player);
		const coins = (profile?.Coins ?? 0) + amount;
		if (!profile || coins < 0) return false;
		profile.Coins = math.min(coins, MAX_COINS);
		net.Coins.SetFor(player, profile.Coins);
		return true;
	}
}

export = Service(new Wallet());
