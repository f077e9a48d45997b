import type { Receipt } from "../cloud/cloud";
import type { Client } from "../network/client";
import { serverOf } from "../services/experience";
import { closePrompt, openPrompt, type Prompt } from "../services/prompts";
import { deliverReceipt, openReceiptsOf } from "../services/receipts";
import type { Node } from "../tree/node";
import { pack } from "../values/varargs";

/** Tells the server and the client that a prompt has closed. */
function finishPrompt(client: Client, { kind, id }: Prompt, wasPurchased: boolean): void {
	const tell = (player: Node): void => {
		const service = player.side.service("MarketplaceService");
		if (kind === "Pass") service.fire("PromptGamePassPurchaseFinished", pack(player.expose(), id, wasPurchased));
		else service.fire("PromptProductPurchaseFinished", pack(player.get("UserId"), id, wasPurchased));
	};
	const shown = openPrompt(client);
	if (shown?.kind === kind && shown.id === id) closePrompt(client);
	serverOf(client.player).whenAwake(() => tell(client.player));
	tell(client.side.localPlayer!);
	client.side.scheduler.flush();
}

/** Pays for a developer product. As on Roblox, the server is also handed the player's earlier receipts that are open. */
export function purchase(client: Client, productId: number): Receipt {
	const { player } = client;
	const server = serverOf(player);
	const { receipts } = server.cloud;
	const receipt = {
		purchaseId: "%032x".format(receipts.size() + 1),
		userId: player.get<number>("UserId"),
		productId,
		placeId: server.placeId,
		granted: false,
		lost: false,
		answering: 0,
	};
	receipts.push(receipt);
	server.whenAwake(() => {
		for (const open of openReceiptsOf(player)) if (player.parent) deliverReceipt(player, open);
	});
	finishPrompt(client, { kind: "Product", id: productId }, true);
	return receipt;
}

/** Answers the prompt that is open. Returns the receipt, if a product was bought. */
export function answerPrompt(client: Client, isAccepted: boolean): Receipt | undefined {
	const prompt = openPrompt(client) ?? error(`${client.side.name} has no purchase prompt to answer`, 0);
	if (isAccepted && prompt.kind === "Product") return purchase(client, prompt.id);
	const { passes } = serverOf(client.player).cloud.users.get(client.player.get("UserId"));
	// A pass cannot be bought twice.
	const wasPurchased = isAccepted && !passes.has(prompt.id);
	if (wasPurchased) passes.add(prompt.id);
	finishPrompt(client, prompt, wasPurchased);
	return undefined;
}

/** Hands the client's server a receipt once more, as Roblox does when it has failed to record the answer. */
export function deliverAgain({ player }: Client, receipt: Receipt): void {
	receipt.granted = false;
	serverOf(player).whenAwake(() => deliverReceipt(player, receipt));
}
