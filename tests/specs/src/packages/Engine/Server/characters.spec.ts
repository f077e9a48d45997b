import { Players, Workspace } from "@rbxts/services";
import { make, SITE } from "../support";

export = () => {
	const respawn = () => {
		const player = Players.GetPlayers()[0] ?? Players.PlayerAdded.Wait()[0];
		player.LoadCharacterAsync();
		task.wait(0.5);
		return { player, character: player.Character!, humanoid: player.Character!.FindFirstChildOfClass("Humanoid")! };
	};

	it("touches a part when a character is moved into it", () => {
		const { character } = respawn();
		const coin = make(
			"Part",
			{ Anchored: true, CanCollide: false, Position: SITE.sub(new Vector3(99, 0, 0)) },
			Workspace,
		);
		let toucher: Instance | undefined;
		coin.Touched.Connect((hit) => (toucher = hit));
		character.PivotTo(coin.CFrame);
		task.wait(1);
		coin.Destroy();
		expect(toucher?.IsDescendantOf(character)).to.equal(true);
	});

	it("shields a Humanoid with a ForceField, and replaces one that has died without destroying it", () => {
		const { player, character, humanoid } = respawn();
		make("ForceField", {}, character);
		humanoid.TakeDamage(10);
		expect(`${humanoid.Health} ${humanoid.RootPart}`).to.equal("100 HumanoidRootPart");
		let deaths = 0;
		const connection = humanoid.Died.Connect(() => deaths++);
		humanoid.Health = -5;
		task.wait(Players.RespawnTime + 2);
		expect(`${deaths} ${humanoid.Health} ${player.Character !== character} ${connection.Connected}`).to.equal(
			"1 0 true true",
		);
	});
};
