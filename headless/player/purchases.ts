import { deliverOpenReceipts, deliverReceipt } from "../classes/MarketplaceService";
import type { Receipt } from "../cloud/cloud";
import type { Client } from "../network/client";
import { pack } from "../values/varargs";

/** Pays for a developer product. As on Roblox, the server is also handed the player's earlier receipts that are open. */
export function purchase({ player, side }: Client, productId: number): Receipt {
	const { receipts } = side.session.cloud;
	const userId = player.get<number>("UserId");
	const receipt = { purchaseId: "%032x".format(receipts.size() + 1), userId, productId, granted: false };
	receipts.push(receipt);
	deliverOpenReceipts(player);
	for (const each of [player.side, side]) {
		each.service("MarketplaceService").fire("PromptProductPurchaseFinished", pack(userId, productId, true));
		each.scheduler.flush();
	}
	return receipt;
}

/** Hands the client's server a receipt once more, as Roblox does when it has failed to record the answer. */
export function deliverAgain({ player }: Client, receipt: Receipt): void {
	receipt.granted = false;
	deliverReceipt(player.side.service("MarketplaceService"), receipt);
	player.side.scheduler.flush();
}
