import { each, ignored, webCall, type ClassApi } from "../api/class-api";
import { clientOf } from "../network/client";
import { showPrompt, type Prompt } from "../services/prompts";
import { addReceiptHandler, refuseSecondHandler } from "../services/receipts";
import { sideOf } from "../side";
import { gameFrames, type Frame } from "../threads/stack";
import type { Node } from "../tree/node";
import { nodeOf } from "../tree/node-of";
import { enumItem, expectEnum } from "../values/enums";
import { createPages } from "./Pages";

function bindReceiptHandler(service: Node, kind: unknown, callback: Callback, products?: Array<number>): object {
	const isForProducts = expectEnum("ReceiptType", kind).Name === "DeveloperProduct";
	if (isForProducts) refuseSecondHandler(service, products);
	// The signal never fires. Its connection only tells whether the handler is still bound.
	const connection = (service.signal("Receipts").expose() as RBXScriptSignal).Connect(callback);
	if (isForProducts) {
		addReceiptHandler(service, { connection, callback, products: products && table.clone(products) });
	}
	return connection;
}

const receiptSetterOf = (): { frame?: Frame } => ({});

/** Roblox replaces the callback in silence, and the products of the first script are then never granted. */
function setProcessReceipt(service: Node, callback: unknown): void {
	const setter = service.extra(receiptSetterOf);
	const before = setter.frame;
	const now = callback === undefined ? undefined : (gameFrames(coroutine.running())[0] as Frame | undefined);
	setter.frame = now;
	service.properties.set("ProcessReceipt", callback);
	if (!service.side.isServer || !before || !now || before.source === now.source) return;
	service.side.log(
		"error",
		`${now.source}:${now.line} set ProcessReceipt, which ${before.source}:${before.line} had set already. Roblox keeps only the last, so the first one's products are never granted. Use BindReceiptHandler, with a list of products for each.`,
	);
}

function expectPlayer(method: string, given: unknown): Node {
	const player = nodeOf(given);
	return player?.info.name === "Player"
		? player
		: error(`MarketplaceService:${method}(): player should be of type Player.`, 0);
}

function prompt(player: Node, kind: Prompt["kind"], id: number): void {
	const client = clientOf(player);
	if (!client) return;
	const show = () => showPrompt(client, { kind, id });
	if (player.side.isServer) client.replica.afterAll(show);
	else show();
}

function ownsPass(service: Node, userId: number, passId: number): boolean {
	return sideOf(service).session.cloud.users.get(userId).passes.has(passId);
}

function ownsAsset(_: Node, player: unknown, assetId: number): boolean {
	if (player === undefined) error("Argument 1 missing or nil", 0);
	if (assetId <= 0) error("MarketplaceService:PlayerOwnsAsset() second argument is not a valid assetId", 0);
	return false;
}

function subscriptionDetails(_: Node, player: unknown): object {
	if (player === undefined) error("Argument 1 missing or nil", 0);
	return { SubscriptionState: enumItem("SubscriptionState", "NeverSubscribed") };
}

function subscriptionPrompt(method: string): (service: Node, player: unknown) => void {
	return (_, player) => {
		if (!nodeOf(player)) error(`First argument to ${method} must be a player`, 0);
	};
}

function productInfo(_: Node, id: number): object {
	if (id <= 0) error(`MarketplaceService:GetProductInfo() ${id} is not a valid assetId`, 0);
	const Creator = { Id: 0, Name: "", CreatorType: "User", CreatorTargetId: 0, HasVerifiedBadge: false };
	return {
		Name: `Product ${id}`,
		Description: "",
		AssetId: id,
		ProductId: id,
		TargetId: id,
		IconImageAssetId: 0,
		PriceInRobux: 0,
		IsForSale: true,
		Creator,
	};
}

// Only developer products and passes can be bought, and they are free.
export const api: ClassApi = {
	setters: { ProcessReceipt: setProcessReceipt },
	methods: {
		GetRobloxSubscriptionDetailsAsync: webCall(() => ({ IsSubscribed: false, IsOriginExperience: false })),
		GetUserSubscriptionDetailsAsync: webCall(subscriptionDetails),
		BindReceiptHandler: bindReceiptHandler,
		GetDeveloperProductsAsync: webCall((node) => createPages(node, "StandardPages", [])),
		GetUserSubscriptionStatusAsync: webCall(() => ({ IsSubscribed: false, IsRenewing: false })),
		GetUserSubscriptionPaymentHistoryAsync: webCall(() => []),
		...each("GetProductInfo GetProductInfoAsync", webCall(productInfo)),
		UserOwnsGamePassAsync: webCall(ownsPass),
		...each("PlayerOwnsAsset PlayerOwnsAssetAsync", webCall(ownsAsset)),
		...each(
			"PlayerOwnsBundle PlayerOwnsBundleAsync",
			webCall(() => false),
		),
		PromptProductPurchase: (_, player: unknown, id: number) =>
			prompt(expectPlayer("PromptProductPurchase", player), "Product", id),
		PromptGamePassPurchase: (_, player: unknown, id: number) =>
			prompt(expectPlayer("PromptGamePassPurchase", player), "Pass", id),
		PromptPurchase: (_, player: unknown) => {
			expectPlayer("PromptPurchase", player);
		},
		PromptRobloxSubscriptionPurchase: (_, player: unknown) => {
			expectPlayer("PromptRobloxSubscriptionPurchase", player);
		},
		PromptSubscriptionPurchase: subscriptionPrompt("PromptSubscriptionPurchase"),
		PromptCancelSubscription: subscriptionPrompt("PromptCancelSubscription"),
		...each("OpenShop PromptBundlePurchase PromptBulkPurchase PromptPremiumPurchase", ignored),
	},
};
