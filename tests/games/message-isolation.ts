import { mentions, same, test } from "./support/harness";
import { netPackage, PRINT_COINS } from "./support/net";
import { play } from "./support/play";
import { instance, scriptOf } from "./support/sketches";

const SHOP = `Buy = Lading.Request(S.nothing(), S.nothing()), Wave = Lading.ToServer(S.boolean()),
	Sold = Lading.ToClient(S.string(3)), Coins = Lading.State(S.number(), 5)`;

/** Runs Luau on each side as a test runner does, with `Net` required and `shop` the package's folder. */
function runSpecs(onServer: string, onClient: string) {
	const shop = netPackage(
		"Shop",
		SHOP,
		"Net.Coins:Set(Net.Coins:Get() + 1) Net.Buy:Handle(context, function() end) Net.Sold:Broadcast('Cap')",
		`${PRINT_COINS} Net.Wave:Send(true)`,
	);
	const net = "local Net = require(shop.Shared.Net)";
	const bootstrap = `local Lading, shop = require(script.Parent.Loader), script.Parent.Packages.Shop
		Lading.PrepareSpecs({ Packages = shop.Parent }) ${net} ${onServer}`;
	const client = `local Lading = require(game.ReplicatedStorage:WaitForChild("LadingClient"):WaitForChild("Loader"))
		Lading.PrepareSpecs() local shop = game.ReplicatedStorage.LadingClient.Packages.Shop ${net} ${onClient}`;
	const services = [instance("ReplicatedStorage", "ReplicatedStorage", [scriptOf("Runner", client, "Client")])];
	return play([shop], { bootstrap, services, studio: true });
}

test("each Isolate starts a State afresh, takes a mock for a player, and still checks what is sent", () => {
	const { said, complaints, session } = runSpecs(
		`local mock = {}
		for round = 1, 3 do
			local isolated = Lading.Isolate(shop)
			print(Net.Coins:Get(mock)) Net.Coins:SetFor(mock, 9) Net.Sold:Send(mock, "Cap") print(Net.Coins:Get(mock))
			if round == 1 then isolated:Shutdown() end
		end
		Net.Sold:Broadcast("Crown")`,
		"Lading.Isolate(shop)",
	);
	same(said("server"), "6 9 6 9 6 9", "the mock's coins before and after SetFor, in each round");
	same(said("Player1"), "5", "the client's coins");
	mentions(complaints(), "Sold is 5 bytes long");
	same(session.server.find("ReplicatedStorage.LadingMessages"), undefined);
});

test("a Call in a spec fails at once, and points to play specs", () => {
	const call =
		"local began = time() print(select(2, pcall(Net.Buy.Call, Net.Buy)) and time() - began) task.spawn(Net.Buy.Call, Net.Buy)";
	for (const before of ["", "Lading.Isolate(shop)"]) {
		const { said, complaints } = runSpecs("", `${before} ${call}`);
		same(said("Player1"), before === "" ? "0" : "5 0");
		mentions(
			complaints("Player1"),
			"Buy was called, but a spec of one side has no server",
			"play spec",
			"(isolated-call)",
		);
	}
});
