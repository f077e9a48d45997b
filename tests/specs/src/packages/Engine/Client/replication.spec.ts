import { ReplicatedStorage, ServerScriptService, ServerStorage } from "@rbxts/services";

// The other half is Server/echo.spec.
export = () => {
	const stage = ReplicatedStorage.WaitForChild("EngineSpec");
	const echo = (value: unknown) =>
		(stage.WaitForChild("Echo") as RemoteFunction).InvokeServer(value) as Record<string, unknown>;

	it("has its own _G, and nothing of the server's containers", () => {
		expect((_G as Record<string, unknown>).specBodies).to.equal(undefined);
		expect(ServerStorage.GetChildren().size() + ServerScriptService.GetChildren().size()).to.equal(0);
	});

	it("gets an instance that is not Archivable, with its attributes", () => {
		expect(stage.GetAttribute("Size")).to.equal(4);
	});

	it("sees a reference once its target has arrived", () => {
		const pointer = stage.WaitForChild("Pointer") as ObjectValue;
		const target = stage.WaitForChild("Target");
		task.wait(0.5);
		expect(pointer.Value).to.equal(target);
	});

	it("gets an event that was fired before it listened", () => {
		expect((stage.WaitForChild("Early") as RemoteEvent<(word: string) => void>).OnClientEvent.Wait()[0]).to.equal(
			"kept",
		);
	});

	it("sends copies of tables, without metatables or functions", () => {
		const sent = setmetatable({ number: 1, run: () => {}, stage }, {});
		const back = echo(sent);
		expect(back).never.to.equal(sent);
		expect(`${back.number} ${back.run} ${getmetatable(back)} ${back.stage === stage}`).to.equal("1 nil nil true");
	});

	it("gets nil for an instance that the other side cannot see", () => {
		expect(echo("secret")).to.equal(undefined);
		expect(echo(new Instance("Folder"))).to.equal(undefined);
	});

	it("cannot send a table that contains itself", () => {
		const ring = new Map<string, unknown>();
		expect(() => echo(ring.set("self", ring))).to.throw();
	});

	it("is thrown the error of the server's callback", () => {
		expect(() => echo("throw")).to.throw();
	});

	it("can clone and require a module that it was sent", () => {
		expect(require(script.Parent!.FindFirstChild("initializer")!.Clone() as ModuleScript)).to.be.a("table");
	});
};
