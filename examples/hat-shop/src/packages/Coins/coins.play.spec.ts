import type { Play } from "@rbxts/lading";
import { Workspace } from "@rbxts/services";

const map = Workspace.WaitForChild("Map");
const [smallCoin, bigCoin] = ["SmallCoin", "BigCoin"].map((name) => map.WaitForChild(name) as BasePart);

export = (play: Play) => {
	it("gives a coin to the first who touches it, until it comes back", () => {
		const server = play({ Settings: { Packages: { Coins: { RespawnSeconds: 5 } } } });
		const [ann, bob] = [server.Join(), server.Join()];
		for (const player of [ann, bob]) player.WaitForText("100 coins");
		ann.MoveTo(bigCoin);
		bob.MoveTo(bigCoin);
		bob.MoveTo(smallCoin);
		ann.WaitForText("125 coins");
		bob.WaitForText("105 coins");
		server.Wait(5);
		bob.MoveTo(bigCoin);
		bob.WaitForText("130 coins");
	});
};
