/// <reference types="@rbxts/testez/globals" />
// A play spec boots the whole game. Its players can also Click, Type, MoveTo and WaitForText.
import type { Play } from "@rbxts/lading";
import type Client from "./client/initializer";

export = (play: Play) => {
	it("greets a player who joins", () => {
		const server = play({ Settings: { Packages: { ["__NAME__"]: { Greeting: "Hi" } } } });
		const ann = server.Join({ Name: "Ann" });
		expect((ann.Import("__NAME__") as typeof Client).Welcome).to.equal("Hi, Ann!");
	});
};
