/// <reference types="@rbxts/testez/globals" />
import { Isolate } from "@rbxts/lading";
import { greet } from "../shared/greet";

export = () => {
	it("greets by name", () => {
		expect(greet("Hi", "Player1")).to.equal("Hi, Player1!");
	});

	it("starts with the config that it is given", () => {
		const isolated = Isolate(script.Parent!.Parent!, { Config: { Greeting: "Hi" } });
		expect(isolated.Context.Config.Greeting).to.equal("Hi");
		isolated.Shutdown();
	});
};
