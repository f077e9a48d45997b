import { Isolate } from "@rbxts/lading";

const folder = script.Parent!.Parent!;

export = () => {
	it("starts when the middleware that it names is registered", () => {
		const shop = Isolate(folder, {
			Config: { Middleware: ["open"] },
			Registered: { middleware: { open: () => {} } },
		});
		expect(shop.Context.Remote("Buy").ClassName).to.equal("RemoteFunction");
		shop.Shutdown();
	});

	it("does not open without it", () => {
		expect(() => Isolate(folder, { Config: { Middleware: ["open"] } })).to.throw();
	});
};
