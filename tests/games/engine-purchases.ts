import { answerPrompt, deliverAgain, purchase } from "../../headless/player/purchases";
import { openPrompt } from "../../headless/services/prompts";
import { createExperience } from "./support/experience";
import { mentions, same, test } from "./support/harness";
import { run } from "./support/scripts";
import { scriptOf } from "./support/sketches";

const answering = (decision: string, seconds = 0.1) => `market.ProcessReceipt = function(receipt)
	print(game.JobId:sub(-1), receipt.ProductId) task.wait(${seconds}) return Enum.ProductPurchaseDecision.${decision} end`;

test("a receipt comes again at the next purchase or join until it is granted, and never by the clock", () => {
	const { start, heard } = createExperience();
	const first = start(answering("NotProcessedYet")).join({ userId: 5 });
	const receipt = purchase(first, 10);
	same(heard(60), "0 10", "a minute after the purchase");
	purchase(first, 11);
	same(heard(1), "0 10 | 0 11", "at the next purchase");
	mentions(receipt.refusal!, "NotProcessedYet");

	const second = start(answering("PurchaseGranted")).join({ userId: 5 });
	same(heard(1), "1 10 | 1 11", "at a join");
	same(receipt.granted, true);
	deliverAgain(second, receipt);
	same(heard(1), "1 10", "when the answer went unrecorded");
});

test("a receipt may be on two servers at once", () => {
	const { start, heard } = createExperience();
	const receipt = purchase(start(answering("PurchaseGranted", 3)).join({ userId: 5 }), 10);
	start(answering("PurchaseGranted", 3)).join({ userId: 5 });
	same(heard(1), "0 10 | 1 10");
	same(receipt.answering, 2);
});

test("a receipt that finds no callback is lost for good", () => {
	const { start, heard, remarks } = createExperience();
	const client = start(`task.wait(1) ${answering("PurchaseGranted")}`).join();
	const receipt = purchase(client, 10);
	heard(2);
	purchase(client, 11);
	same(heard(1), "0 11");
	same(receipt.lost, true);
	mentions(remarks(), "never sends it again");
});

test("a bound handler goes before ProcessReceipt for its products, until it is disconnected", () => {
	const { start, heard } = createExperience();
	const client = start(`${answering("PurchaseGranted")}
		local function bind(products)
			return market:BindReceiptHandler(Enum.ReceiptType.DeveloperProduct, function() print("handler") return Enum.ReceiptDecision.Processed end, products)
		end
		local connection = bind({ 2 }) print(select(2, pcall(bind, { 3, 2 }))) task.wait(1) connection:Disconnect()`).join();
	mentions(heard(), "already bound for product 2");
	purchase(client, 2);
	purchase(client, 1);
	same(heard(2), "handler | 0 1");
	purchase(client, 2);
	same(heard(1), "0 2");
});

test("a second script's ProcessReceipt is an error that names both", () => {
	const source = `game.MarketplaceService.ProcessReceipt = function() end`;
	mentions(run(source, {}, [scriptOf("Other", source)]).complaints(), "Main:1", "Other:1", "Roblox keeps only");
	same(run(`${source} ${source}`).complaints(), "", "one script may set it twice");
});

test("a prompt for a pass is answered once, on both sides, and the pass is then owned", () => {
	const listen = `market.PromptGamePassPurchaseFinished:Connect(function(buyer, id, bought) print(buyer.UserId, id, bought, market:UserOwnsGamePassAsync(5, id)) end)`;
	const { start, heard } = createExperience({ client: listen });
	const client = start(`${listen} local player = players.PlayerAdded:Wait()
		while true do market:PromptGamePassPurchase(player, 3) market:PromptProductPurchase(player, 4) task.wait(1) end`).join({
		userId: 5,
	});
	heard(0.5);
	same(`${openPrompt(client)?.kind} ${openPrompt(client)?.id}`, "Pass 3", "the second prompt is dropped");
	answerPrompt(client, false);
	same(openPrompt(client), undefined);
	same(heard(1), "5 3 false false | 5 3 false false", "declined");
	answerPrompt(client, true);
	same(heard(1), "5 3 true true | 5 3 true true", "accepted");
	answerPrompt(client, true);
	same(heard(1), "5 3 false true | 5 3 false true", "owned already");
});

test("a client's own prompt for a product leads to a receipt", () => {
	const { start, heard } = createExperience({ client: `market:PromptProductPurchase(player, 4)` });
	const client = start(answering("PurchaseGranted")).join();
	heard(0.5);
	const receipt = answerPrompt(client, true);
	same(heard(0.5), "0 4");
	same(receipt?.granted, true);
});
