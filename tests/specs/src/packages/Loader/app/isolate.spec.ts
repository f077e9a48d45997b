import { Isolate } from "@rbxts/lading";
import { onInit, packageOf } from "../support/games";
import { journal, mentions, thrownBy } from "../support/text";

export = () => {
	it("boots one package with stand-ins and config", () => {
		const { note, noting, read } = journal();
		const server = {
			...onInit((context) => note(`${context.Import("Economy")} ${context.Config.Price}`)),
			AfterInit: noting("after"),
			Shutdown: noting("stop"),
		};
		const shop = Isolate(
			packageOf("Shop", { needs: ["Economy^2"], fields: { Config: { Price: { Type: "number" } } }, server }),
			{ Imports: { Economy: "fake" }, Config: { Price: 3 } },
		);
		expect(shop.Exports).to.equal(server);
		shop.Shutdown();
		expect(read()).to.equal("fake 3 after stop");
	});

	it("throws what kept the package from starting", () => {
		mentions(
			thrownBy(() => Isolate(packageOf("A", { server: { Init: () => error("boom") } }))),
			"boom",
		);
		mentions(
			thrownBy(() => Isolate(packageOf("A", { fields: { Config: { Key: { Type: "string" } } } }))),
			"Key is required",
		);
	});
};
