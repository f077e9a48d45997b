import { Service, type ConfigOf, type Context } from "@rbxts/lading";
import { MarketplaceService, Players } from "@rbxts/services";
import Data from "../../Data/Server/Initializer";
import Wallet from "../../Wallet/server/initializer";
import type metadata from "../metadata";

const RECEIPTS_KEPT = 100;

/** Roblox may hand a receipt over again, on any server. So its id is saved in the same write as the coins. */
function grant(player: Player, purchaseId: string, coins: number): boolean {
	const receipts = Data.Get(player)?.Receipts;
	if (!receipts) return false;
	if (!receipts.includes(purchaseId)) {
		Wallet.Change(player, coins);
		if (receipts.push(purchaseId) > RECEIPTS_KEPT) receipts.shift();
	}
	return Data.SaveNow(player);
}

export = Service({
	Init(context: Context<ConfigOf<typeof metadata>>) {
		const ready = context.EachPlayer(() => true);
		MarketplaceService.ProcessReceipt = ({ PlayerId, ProductId, PurchaseId }) => {
			const player = Players.GetPlayerByUserId(PlayerId);
			const pack = context.Config.Packs.find((other) => other.ProductId === ProductId);
			// A receipt that is still open comes as its buyer joins, before their profile has loaded.
			while (player?.Parent && !ready.Get(player)) task.wait(0.1);
			return player && pack && grant(player, PurchaseId, pack.Coins)
				? Enum.ProductPurchaseDecision.PurchaseGranted
				: Enum.ProductPurchaseDecision.NotProcessedYet;
		};
	},
});
