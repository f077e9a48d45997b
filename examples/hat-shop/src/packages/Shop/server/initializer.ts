import { Service, type ConfigOf, type Context } from "@rbxts/lading";
import Data from "../../Data/Server/Initializer";
import Wallet from "../../Wallet/server/initializer";
import type metadata from "../metadata";
import { net, type Hat } from "../shared/net";
import { HATS, priceOf, putOn, type Discount } from "./hats";

class Shop {
	private discounts = new Array<Discount>();

	// By now every package has registered what it offers, so Shop need not depend on any of them.
	AfterInit(context: Context<ConfigOf<typeof metadata>>) {
		this.discounts = context.Config.Discounts.map((name) => context.Resolve("discount", name) as Discount);
		net.Buy.Handle(context, (player, hat) => this.sell(player, hat));
		net.Wear.On(context, (player, hat) => this.wear(player, hat));

		// The profile or the character may come first, so each does the dressing.
		context.EachPlayer((player) => {
			this.showStock(player);
			this.dress(player);
		});
		context.EachCharacter((_character, player) => this.dress(player));
	}

	/** Returns why not. Nothing here yields, so two clicks cannot both pass the checks. */
	private sell(player: Player, hat: Hat): string | undefined {
		const profile = Data.Get(player);
		if (!profile) return "Your coins are still loading";
		if (profile.Hats.includes(hat)) return `You have a ${hat} already`;
		if (!Wallet.Change(player, -priceOf(hat, this.discounts))) return `Not enough coins for a ${hat}`;
		profile.Hats.push(hat);
		this.wear(player, hat);
		this.showStock(player);
		net.Sold.Broadcast({ Buyer: player.Name, Hat: hat });
		print(`Sold a ${hat} to ${player.Name}`);
	}

	private wear(player: Player, hat: Hat) {
		const profile = Data.Get(player);
		if (!profile?.Hats.includes(hat)) return;
		profile.Wearing = hat;
		this.dress(player);
	}

	private dress(player: Player) {
		if (player.Character) putOn(player.Character, Data.Get(player)?.Wearing as Hat | undefined);
	}

	private showStock(player: Player) {
		const { Hats } = Data.Get(player)!;
		const stock = new Array<{ Hat: Hat; Price: number; IsOwned: boolean }>();
		for (const [hat] of pairs(HATS)) {
			stock.push({ Hat: hat, Price: priceOf(hat, this.discounts), IsOwned: Hats.includes(hat) });
		}
		net.Stock.SetFor(
			player,
			stock.sort((left, right) => left.Price < right.Price),
		);
	}
}

export = Service(new Shop());
