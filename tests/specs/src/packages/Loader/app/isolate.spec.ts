import { Isolate } from "@rbxts/lading";
import { onInit, packageOf } from "../support/games";
import { journal, mentions, thrownBy } from "../support/text";

export = () => {
	it("boots one package with mocks and config", () => {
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

	it("asks for the mock that it was not given", () => {
		const server = onInit((context) => context.Import("Economy"));
		mentions(
			thrownBy(() => Isolate(packageOf("Shop", { needs: ["Economy"], server }))),
			'Imports["Economy"]',
			"(missing-mock)",
		);
		const optional = packageOf("Shop", { needs: [{ Name: "Economy", Optional: true }], server });
		expect(Isolate(optional).Context.Import("Economy")).never.to.be.ok();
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
