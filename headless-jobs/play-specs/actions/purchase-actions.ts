// Purchase, which needs no prompt and waits for its grant, and the two answers to a prompt, which wait for nothing.
import type { Receipt } from "../../../headless/cloud/cloud";
import { gameOf } from "../../../headless/game";
import type { Client } from "../../../headless/network/client";
import { answerPrompt, deliverAgain, purchase } from "../../../headless/player/purchases";
import { openPrompt } from "../../../headless/services/prompts";
import { pack } from "../../../headless/values/varargs";
import type { PlayReceipt, PurchasePrompt } from "../../../src/specs";
import type { Participant } from "../participant";
import type { World } from "../world";
import type { ActionKind, Ready } from "./action";

const GRANT_SECONDS = 60;

function awaitGrant({ clock }: World, buyer: Client, receipt: Receipt): void {
	const isAnswered = () => receipt.granted || receipt.lost || (receipt.answering === 0 && !gameOf(buyer).isStalled());
	clock.advanceUntil(isAnswered, GRANT_SECONDS);
	if (receipt.granted) return;
	const deed = `grant product ${receipt.productId} to ${buyer.side.name}`;
	if (receipt.lost) {
		error(`The server did not ${deed}: ProcessReceipt is not set, so Roblox drops the receipt for good.`, 0);
	}
	if (!isAnswered()) {
		error(`Waited ${GRANT_SECONDS} s for the server to ${deed}, but ProcessReceipt has not returned.`, 0);
	}
	error(
		`The server did not ${deed}: ProcessReceipt ${receipt.refusal}. Roblox asks again only when that player next buys or joins.`,
		0,
	);
}

function createReceipt(world: World, receipt: Receipt): PlayReceipt {
	return {
		PurchaseId: receipt.purchaseId,
		DeliverAgain() {
			world.onUse(world);
			world.finishBoot();
			const client =
				world.experience.findClient(receipt.userId) ??
				error("A receipt comes only while its buyer is in the game.", 0);
			world.journal.narrate(client.side.name, `receipt ${receipt.purchaseId} comes again`);
			deliverAgain(client, receipt);
			awaitGrant(world, client, receipt);
		},
	};
}

export const PURCHASE: ActionKind<"Purchase"> = {
	// Nothing lists a game's products, so these are the ones that have been bought.
	listTargets: ({ world }) => {
		const ids = world.cloud.receipts.map(({ productId }) => productId);
		return ids
			.filter((id, index) => ids.indexOf(id) === index)
			.map((productId) => ({ call: "Purchase", productId }));
	},
	prepare: ({ world, client }, { productId, isUnawaited }) => ({
		act: () => {
			const receipt = purchase(client, productId);
			if (isUnawaited) return undefined;
			awaitGrant(world, client, receipt);
			return pack(createReceipt(world, receipt));
		},
	}),
	describe: ({ productId }) => `pay for product ${productId}`,
	argumentsOf: ({ productId }) => pack(productId),
};

function prepareAnswer({ client }: Participant, isAccepted: boolean): Ready | string {
	const prompt = openPrompt(client);
	if (!prompt) return "the game has shown none";
	return {
		found: `${prompt.kind.lower()} ${prompt.id}`,
		act: () => {
			answerPrompt(client, isAccepted);
			return pack(identity<PurchasePrompt>({ Kind: prompt.kind, Id: prompt.id }));
		},
	};
}

export const ACCEPT_PROMPT: ActionKind<"AcceptPrompt"> = {
	listTargets: () => [{ call: "AcceptPrompt" }],
	prepare: (player) => prepareAnswer(player, true),
	describe: () => "accept a purchase prompt",
	argumentsOf: () => pack(),
};

export const DECLINE_PROMPT: ActionKind<"DeclinePrompt"> = {
	listTargets: () => [{ call: "DeclinePrompt" }],
	prepare: (player) => prepareAnswer(player, false),
	describe: () => "decline a purchase prompt",
	argumentsOf: () => pack(),
};
