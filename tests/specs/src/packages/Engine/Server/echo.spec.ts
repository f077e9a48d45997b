import { Players, ReplicatedStorage, ServerStorage } from "@rbxts/services";
import { adopt, folderOf } from "../../Loader/support/instances";

// The other half is Client/replication.spec.
export = () => {
	it("answers a client", () => {
		expectError("from the server");
		const player = Players.GetPlayers()[0] ?? Players.PlayerAdded.Wait()[0];
		const secret = folderOf("EngineSpecSecret");
		secret.Parent = ServerStorage;
		const pointer = adopt(new Instance("ObjectValue"), "Pointer");
		pointer.Value = folderOf("Target");
		const echo = adopt(new Instance("RemoteFunction"), "Echo");
		let hasThrown = false;
		echo.OnServerInvoke = (_player, value) => {
			hasThrown ||= value === "throw";
			return value === "secret" ? secret : value === "throw" ? error("from the server") : value;
		};
		const early = adopt(new Instance("RemoteEvent"), "Early");
		const stage = folderOf("EngineSpec", [echo, early, pointer, pointer.Value]);
		stage.Archivable = false;
		stage.SetAttribute("Size", 4);
		stage.Parent = ReplicatedStorage;
		early.FireClient(player, "kept");

		const [kept, lost] = [adopt(new Instance("ScreenGui"), "Kept"), folderOf("Lost")];
		kept.ResetOnSpawn = false;
		kept.Parent = lost.Parent = player.WaitForChild("PlayerGui");
		player.LoadCharacterAsync();
		task.wait(0.5);
		expect(kept.Parent).to.be.ok();
		expect(lost.Parent).to.equal(undefined);
		while (!hasThrown) task.wait();
	});
};
