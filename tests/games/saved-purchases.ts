import { deliverAgain, purchase } from "../../headless/player/purchases";
import { playtest } from "./support/editor";
import { mentions, same, test } from "./support/harness";
import { addGems, createWorld, PETS, recordOf, run, savedModule, savedPackage, SETTINGS } from "./support/saved";

const GEM_PACK = 1234;

function gemShop(grant = addGems("player", 600), before = "") {
	const server = `${before} local Pets = Saved
		context:OnProduct("GemPack", function(player, receipt) ${grant} end, function(player) print("thanks", player.Name) end)`;
	return savedPackage("Pets", PETS, { server });
}

test("a purchase is stored before Roblox is told, and changes the data once however often its receipt comes", () => {
	const { start, join, experience, stored, said, complaints } = createWorld([gemShop(addGems("player", 100))]);
	const first = start();
	const ann = join(first);
	const receipt = purchase(ann, GEM_PACK);
	deliverAgain(ann, receipt);
	experience.runUntil(() => receipt.granted, 5);
	same(stored().Gems, 100, "when Roblox is told");
	experience.advance(1);
	first.close();

	const second = start();
	deliverAgain(join(second), receipt);
	experience.advance(1);
	same(receipt.granted, true, "the repeat is acknowledged");
	same(run(second, "return Pets:Get(Ann).Gems"), "100");
	same(said(), "thanks Ann");
	same(complaints(), "");
});

test("neither Roblox nor `after` is told of a purchase during an outage", () => {
	const { start, join, experience, dataStores, said } = createWorld([gemShop()]);
	const ann = join(start());
	dataStores.disturb({ share: 1, seconds: 3 });
	const receipt = purchase(ann, GEM_PACK);
	experience.advance(2);
	same(receipt.granted, false, "the receipt, during the outage");
	same(said(), "", "after, during the outage");
	experience.advance(4);
	same(receipt.granted, true, "the receipt, afterwards");
	same(said(), "thanks Ann", "after, afterwards");
});

test("a receipt waits for a reload", () => {
	const slowShop = gemShop(undefined, "if _G.hasStarted then task.wait(2) end _G.hasStarted = true");
	const { session, edit, after, complaints } = playtest([slowShop], { settings: SETTINGS, published: true });
	after(() => edit("Pets.Shared.Saved", savedModule(`${PETS}, {}`)));
	const receipt = purchase(session.clients[0], GEM_PACK);
	session.advance(0.5);
	same(receipt.granted, false, "during the reload");
	session.advance(2);
	same(receipt.granted, true, "after the reload");
	same(complaints(), "");
});

test("a purchase counts once across a crash before or after its write", () => {
	for (const isStored of [false, true]) {
		const { start, join, experience } = createWorld([gemShop()]);
		const first = start();
		const ann = join(first);
		if (isStored) first.crashAfterWrites(1);
		const receipt = purchase(ann, GEM_PACK);
		if (!isStored) first.crash();
		experience.runUntil(() => first.state === "ended", 5);
		same(receipt.granted, false, "before the rejoin");
		const second = start();
		join(second, "Ann", 42);
		same(receipt.granted, true, "after the rejoin");
		same(run(second, "return Pets:Get(Ann).Gems"), "600");
	}
});

test("a receipt stays open if its function throws, as at the gem cap, or cancels", () => {
	for (const [grant, complaint] of [
		[`${addGems("player", 600)} ${addGems("player", 600)}`, "its OnProduct of GemPack threw"],
		[`${addGems("player", 600)} return false`, "its function cancelled"],
		[`${addGems("player", 600)} task.wait()`, "the function of OnProduct yields"],
	]) {
		const { start, join, experience, complaints, said } = createWorld([gemShop(grant)]);
		const server = start();
		const receipt = purchase(join(server), GEM_PACK);
		experience.advance(1);
		same(receipt.granted || receipt.lost, false, "the receipt is closed");
		same(run(server, "return Pets:Get(Ann).Gems"), "0");
		same(said(), "", "after ran");
		mentions(complaints(), complaint);
	}
});

test("a receipt stays open while its package is broken or gone, and is granted once the package is back", () => {
	const { start, join, experience, complaints } = createWorld([gemShop()]);
	const broken = start([gemShop(undefined, `error("broken")`)]);
	const receipt = purchase(join(broken), GEM_PACK);
	experience.advance(1);
	broken.close();
	const empty = start([]);
	join(empty);
	empty.close();
	same(receipt.granted || receipt.lost, false, "the receipt is closed");
	mentions(complaints(), "no running package handles it");
	const mended = start();
	join(mended, "Ann", 2);
	same(run(mended, "return Pets:Get(Ann).Gems"), "600");
});

test("a receipt waits for the boot and for the load, and reaches a record from before there were purchases", () => {
	const { start, join, experience, dataStores, stored } = createWorld([gemShop(undefined, "task.wait(3)")]);
	dataStores.set("Players", "1", recordOf({ Old: true }));
	dataStores.disturb({ share: 0, delay: 2 });
	const receipt = purchase(join(start(), "Ann", 0), GEM_PACK);
	experience.advance(9);
	same(receipt.granted, true);
	same(stored().Gems, 600);
});

test("other products remain with the game's own ProcessReceipt, and an unknown name is refused", () => {
	const own = `game:GetService("MarketplaceService").ProcessReceipt = function(receipt)
		print("own", receipt.ProductId) return Enum.ProductPurchaseDecision.PurchaseGranted end`;
	const { start, join, experience, said, complaints } = createWorld([
		gemShop(undefined, own),
		savedPackage("Quests", PETS, { server: `context:OnProduct("GemPak", print)` }),
	]);
	purchase(join(start()), 99);
	experience.advance(1);
	same(said(), "own 99");
	mentions(complaints(), 'no product named "GemPak". Did you mean "GemPack"?');
});

test("a record remembers its last 1,000 purchases", () => {
	const { start, join, experience, dataStores, record } = createWorld([gemShop()]);
	const purchases = new Array<number>(1000, 0).map((_, index) => `old${index}`);
	dataStores.set("Players", "1", recordOf({ __Lading: { Format: 1, Purchases: purchases } }));
	const { purchaseId } = purchase(join(start()), GEM_PACK);
	experience.advance(1);
	const { Purchases } = record().Data.__Lading as { Purchases: Array<string> };
	same(Purchases.size(), 1000);
	same(Purchases[0], "old1", "the oldest");
	same(Purchases[999], purchaseId, "the newest");
});
