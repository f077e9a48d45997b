import { Lighting, TweenService } from "@rbxts/services";
import { make, near } from "../support";

export = () => {
	it("keeps properties that are views of each other in step, and signals each", () => {
		const part = make("Part", { BrickColor: new BrickColor("Really red"), Orientation: new Vector3(0, 90, 0) });
		let moves = 0;
		part.GetPropertyChangedSignal("Position").Connect(() => moves++);
		near(part.CFrame.LookVector, new Vector3(-1, 0, 0));
		part.CFrame = new CFrame(1, 2, 3);
		task.wait();
		expect(`${part.Color} | ${part.Position} | ${part.Orientation.Y} | ${moves}`).to.equal(
			"1, 0, 0 | 1, 2, 3 | 0 | 1",
		);

		expect(make("ImageLabel", { Image: "rbxassetid://1" }).ImageContent.Uri).to.equal("rbxassetid://1");
		expect(make("TextLabel", { Font: Enum.Font.SourceSansBold }).FontFace.Bold).to.equal(true);
		expect(make("TextLabel", { FontFace: Font.fromEnum(Enum.Font.Code) }).Font).to.equal(Enum.Font.Code);
	});

	it("tells the time in two ways", () => {
		const before = Lighting.ClockTime;
		Lighting.ClockTime = 6.5;
		expect(`${Lighting.TimeOfDay} ${Lighting.GetMinutesAfterMidnight()}`).to.equal("06:30:00 390");
		Lighting.ClockTime = before;
	});

	it("gives new instances their defaults", () => {
		expect(
			`[${make("ImageLabel").Image}] ${make("UICorner").CornerRadius} ${make("Part").BrickColor} ${make("IntValue").Name}`,
		).to.equal("[] 0, 8 Medium stone grey Value");
	});

	it("stores a float in 32 bits, and any value as a boolean", () => {
		expect(make("Part", { Transparency: 0.1 }).Transparency).to.equal(new Vector3(0.1).X);
		expect(make("Part", { Anchored: 1 as never }).Anchored).to.equal(true);
		expect(() => make("Part", { Size: 1 as never })).to.throw();
	});

	it("holds an enum's item in an attribute", () => {
		const folder = make("Folder");
		folder.SetAttribute("Key", Enum.KeyCode.E as never);
		expect(folder.GetAttribute("Key")).to.equal(Enum.KeyCode.E);
	});

	it("finds a child whose name is nearly a member's", () => {
		const model = make("Model");
		for (const Name of ["getTags", "Tags", "Attributes"]) {
			expect(make("Folder", { Name }, model)).to.equal((model as unknown as Record<string, Folder>)[Name]);
		}
	});

	it("finds descendants by a selector", () => {
		const root = make("Folder");
		const model = make("Model", { Name: "Tree" }, root);
		make("Part", { Name: "Apple", Anchored: true }, model).AddTag("Fruit");
		make("Part", { Name: "Stone" }, root).SetAttribute("Weight", 2);
		const query = (selector: string) =>
			root
				.QueryDescendants(selector)
				.map(({ Name }) => Name)
				.sort()
				.join("+");
		const selectors = [
			"BasePart",
			"> Part",
			"#Tree > .Fruit",
			"[$Weight = 2], [Anchored = true]",
			"Part:not(.Fruit)",
			":has(Part)",
			"Model >> Part",
		];
		expect(selectors.map(query).join(" ")).to.equal("Apple+Stone Stone Apple Apple+Stone Stone Tree Apple");
	});

	it("tweens by degrees, and cancels a tween when another takes its property", () => {
		const value = make("NumberValue");
		const tween = (Value: number) =>
			TweenService.Create(value, new TweenInfo(0.5, Enum.EasingStyle.Linear), { Value });
		const [first, second] = [tween(10), tween(-1)];
		first.Play();
		task.wait(0.25);
		expect(value.Value).to.be.near(5, 2);
		second.Play();
		expect(second.Completed.Wait()[0]).to.equal(Enum.PlaybackState.Completed);
		expect(`${value.Value} ${first.PlaybackState.Name}`).to.equal("-1 Cancelled");
		expect(() => tween("ten" as never)).to.throw();
	});
};
