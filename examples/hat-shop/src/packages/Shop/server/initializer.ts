import { Service, Together, type ConfigOf, type Context } from "@rbxts/lading";
import Wallet from "../../Wallet/server/initializer";
import type metadata from "../metadata";
import { net, type Hat } from "../shared/net";
import { HATS, priceOf, putOn, type Discount } from "./hats";
import { saved } from "./saved";

class Shop {
	private discounts = new Array<Discount>();

	// By now every package has registered what it offers, so Shop need not depend on any of them.
	AfterInit(context: Context<ConfigOf<typeof metadata>>) {
		this.discounts = context.Config.Discounts.map((name) => context.Resolve("discount", name) as Discount);
		net.Buy.Handle(context, (player, hat) => this.sell(player, hat));
		net.Wear.On(context, (player, hat) => this.wear(player, hat));

		context.EachPlayer((player, scope) =>
			saved.ObserveFor(scope, player, ({ Hats }) => this.showStock(player, Hats)),
		);
		context.EachCharacter(
			(character, player, scope) => saved.ObserveFor(scope, player, ({ Wearing }) => putOn(character, Wearing)),
			{ WaitForAppearance: true },
		);
	}

	/** Returns the reason if the hat was not sold. Nothing here yields, so two clicks cannot both pass the checks. */
	private sell(player: Player, hat: Hat): string | undefined {
		if (saved.Get(player).Hats.includes(hat)) return `You have a ${hat} already`;
		const isSold = Together(() => {
			saved.Update(player, ({ Hats }) => Hats.push(hat));
			this.wear(player, hat);
			return Wallet.Change(player, -priceOf(hat, this.discounts));
		});
		if (!isSold) return `Not enough coins for a ${hat}`;
		net.Sold.Broadcast({ Buyer: player.Name, Hat: hat });
		print(`Sold a ${hat} to ${player.Name}`);
	}

	private wear(player: Player, hat: Hat) {
		saved.Update(player, (wardrobe) => {
			if (wardrobe.Hats.includes(hat)) wardrobe.Wearing = hat;
		});
	}

	private showStock(player: Player, owned: ReadonlyArray<Hat>) {
		const stock = new Array<{ Hat: Hat; Price: number; IsOwned: boolean }>();
		for (const [hat] of pairs(HATS)) {
			stock.push({ Hat: hat, Price: priceOf(hat, this.discounts), IsOwned: owned.includes(hat) });
		}
		net.Stock.SetFor(
			player,
			stock.sort((left, right) => left.Price < right.Price),
		);
	}
}

export = Service(new Shop());
