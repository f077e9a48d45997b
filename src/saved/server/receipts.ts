// Answers Roblox for the developer products in Settings, from the start of the boot. A receipt that finds no handler is
// acknowledged and lost, so these products have one even while their packages are starting, broken or gone.
import { MarketplaceService, Players } from "@rbxts/services";
import { waitUntil } from "../../calls/threads";
import type { HookCaller } from "../../lifecycle/hook-caller";
import type { RunningPackage } from "../../lifecycle/running-package";
import { createProblem, throwProblem } from "../../problems/problem";
import type { ProductReceipt } from "../game-types";
import { grantOnce } from "./grant-once";
import type { Session } from "./session";
import { runTogether } from "./together";

/** One call of `Context:OnProduct`. */
export interface ProductHandler {
	readonly pkg: RunningPackage;
	readonly grant: (player: Player, receipt: ProductReceipt) => unknown;
	readonly after?: (player: Player) => unknown;
}

export interface ReceiptsOptions {
	readonly caller: HookCaller;
	/** True during the boot and during a reload. */
	readonly arePackagesStarting: () => boolean;
	readonly sessionOf: (player: Player) => Session | undefined;
}

export class Receipts {
	private readonly handlers = new Map<string, ProductHandler>();
	private readonly names = new Map<number, string>();
	private readonly warnedOf = new Set<string>();
	private connection?: RBXScriptConnection;

	constructor(private readonly options: ReceiptsOptions) {}

	answerFor(products: ReadonlyMap<string, number>): void {
		this.unbind();
		this.names.clear();
		for (const [name, id] of products) this.names.set(id, name);
		// An empty filter could be taken for none, which would claim every product.
		if (products.isEmpty()) return;
		const { Processed, NotProcessedYet } = Enum.ReceiptDecision;
		this.connection = MarketplaceService.BindReceiptHandler(
			Enum.ReceiptType.DeveloperProduct,
			(receipt: ProductReceipt) => (this.process(receipt) ? Processed : NotProcessedYet),
			[...products].map(([, id]) => id),
		);
	}

	unbind(): void {
		this.connection?.Disconnect();
	}

	hasHandlers(): boolean {
		return !this.handlers.isEmpty();
	}

	/** Only a warning, since the package that handles a product may run in another place of the game. */
	warnOfUnhandled(): void {
		for (const name of [...this.names].map(([, name]) => name).sort()) {
			if (this.handlers.has(name) || this.warnedOf.has(name)) continue;
			this.warnedOf.add(name);
			this.options.caller.log.add(createProblem("unhandled-product", { name }));
		}
	}

	addHandler(name: string, handler: ProductHandler): void {
		const { pkg } = handler;
		const owner = this.handlers.get(name)?.pkg.name;
		if (owner !== undefined) {
			throwProblem(createProblem("duplicate-name", { owner, kind: "product", name }, pkg.info));
		}
		this.handlers.set(name, handler);
		this.options.caller.scopeOf(pkg).Add(() => this.handlers.delete(name));
	}

	/** Yields. Returns true only once the purchase is stored. */
	private process(receipt: ProductReceipt): boolean {
		const { caller, arePackagesStarting, sessionOf } = this.options;
		const player = Players.GetPlayerByUserId(receipt.PlayerId);
		if (!player) return false;
		const isReady = () => !arePackagesStarting() && sessionOf(player)?.isLoading() !== true;
		// With deferred signals, a player's session may begin later in this frame.
		task.wait();
		waitUntil(isReady, math.huge);

		const name = this.names.get(receipt.ProductId) ?? tostring(receipt.ProductId);
		const handler = this.handlers.get(name);
		const session = sessionOf(player);
		if (!handler || handler.pkg.isStopping) {
			caller.log.add(
				createProblem("purchase-open", { name, player: player.Name, reason: "no running package handles it" }),
			);
			return false;
		}
		if (!session?.isOpen()) return false;

		const outcome = grantOnce(session, receipt.PurchaseId, () => this.grant(name, handler, player, receipt));
		const { pkg, after } = handler;
		if (outcome === "granted" && after) {
			// Deferred, so that Roblox has its answer whatever `after` does.
			task.defer(() => pkg.isStopping || caller.detach(pkg, `OnProduct of ${name}`, after, () => after(player)));
		}
		return outcome !== "open";
	}

	private grant(name: string, { pkg, grant }: ProductHandler, player: Player, receipt: ProductReceipt): boolean {
		const { caller } = this.options;
		const [hasReturned, outcome] = pcall(runTogether, "OnProduct", () => grant(player, receipt));
		if (!hasReturned) {
			caller.reportError(pkg, `OnProduct of ${name}`, tostring(outcome));
		} else if (!outcome) {
			const values = { name, player: player.Name, reason: "its function cancelled" };
			caller.log.add(createProblem("purchase-open", values, pkg.info));
		}
		return hasReturned && outcome;
	}
}
