import type { Play } from "@rbxts/lading";

const PACK = 1001;

export = (play: Play) => {
	it("grants a receipt once, though it is delivered twice", () => {
		const server = play();
		const ann = server.Join();
		ann.Purchase(PACK).DeliverAgain();
		server.Wait(1);
		ann.WaitForText("600 coins");
	});

	it("has saved what it granted, even through an outage and a crash", () => {
		const server = play();
		const ann = server.Join();
		ann.WaitForText("100 coins");
		server.FailDataStores({ Seconds: 20 });
		ann.Purchase(PACK);
		server.Crash().Join({ UserId: ann.UserId }).WaitForText("600 coins", 100);
	});
};
