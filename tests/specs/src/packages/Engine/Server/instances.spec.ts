import { CollectionService, HttpService, ServerStorage } from "@rbxts/services";
import { adopt, folderOf } from "../../Loader/support/instances";
import { mentions, thrownBy } from "../../Loader/support/text";

export = () => {
	it("Clone leaves out what is not Archivable, and gives nil for such a root", () => {
		const hidden = folderOf("Hidden");
		hidden.Archivable = false;
		expect(
			folderOf("Root", [hidden, folderOf("Shown")])
				.Clone()
				.GetChildren()
				.size(),
		).to.equal(1);
		expect(hidden.Clone()).to.equal(undefined);
	});

	it("Clone copies attributes and tags, and points inner references at the copies", () => {
		const [inner, outer, target] = [
			adopt(new Instance("ObjectValue"), "Inner"),
			adopt(new Instance("ObjectValue"), "Outer"),
			folderOf("Target"),
		];
		inner.Value = target;
		outer.Value = script;
		target.SetAttribute("Key", Vector3.one);
		target.AddTag("Tag");
		const copy = folderOf("Root", [inner, outer, target]).Clone() as Folder &
			Record<"Inner" | "Outer", ObjectValue> & { Target: Folder };
		expect(copy.Inner.Value).to.equal(copy.Target);
		expect(copy.Outer.Value).to.equal(script);
		expect(copy.Target.GetAttribute("Key")).to.equal(Vector3.one);
		expect(copy.Target.HasTag("Tag")).to.equal(true);
	});

	it("Destroy locks Parent and disconnects, but the name stays", () => {
		const folder = folderOf("Doomed");
		const connection = folder.ChildAdded.Connect(() => {});
		folder.Destroy();
		task.wait();
		mentions(
			thrownBy(() => (folder.Parent = ServerStorage)),
			"locked",
		);
		expect(`${folder.Name} ${connection.Connected}`).to.equal("Doomed false");
	});

	it("names a member that is not there", () => {
		mentions(
			thrownBy(() => (folderOf("Shop") as unknown as { Server: Instance }).Server),
			"Server is not a valid member of Folder",
		);
	});

	it("limits names, attributes and StringValues", () => {
		expect(folderOf("x".rep(150)).Name.size()).to.equal(100);
		expect(() => folderOf("A").SetAttribute("Key", {} as never)).to.throw();
		expect(() => folderOf("A").SetAttribute("has space", 1)).to.throw();
		expect(() => (new Instance("StringValue").Value = "x".rep(200_001))).to.throw();
	});

	it("WaitForChild waits for a child that is added or renamed, or gives nil at its timeout", () => {
		const [parent, renamed] = [folderOf("Parent"), folderOf("Before")];
		renamed.Parent = parent;
		task.delay(0.05, () => (folderOf("Added").Parent = parent));
		task.delay(0.1, () => (renamed.Name = "After"));
		expect(parent.WaitForChild("Added").Name).to.equal("Added");
		expect(parent.WaitForChild("After")).to.equal(renamed);
		expect(parent.WaitForChild("Never", 0.05)).to.equal(undefined);
	});

	it("tells of descendants that come and go, and of changed properties and attributes", () => {
		const heard = new Array<string>();
		const [root, branch] = [folderOf("Root"), folderOf("Branch", [folderOf("Leaf")])];
		root.DescendantAdded.Connect(({ Name }) => heard.push(`+${Name}`));
		root.DescendantRemoving.Connect(({ Name }) => heard.push(`-${Name}`));
		root.GetAttributeChangedSignal("Key").Connect(() => heard.push("Key"));
		root.GetPropertyChangedSignal("Name").Connect(() => heard.push("Name"));
		branch.Parent = root;
		branch.Parent = undefined;
		root.SetAttribute("Key", 1);
		root.Name = "Other";
		task.wait();
		expect(heard.sort().join(" ")).to.equal("+Branch +Leaf -Branch -Leaf Key Name");
	});

	it("counts a tag only while its instance is in the game", () => {
		const folder = folderOf("Tagged");
		folder.AddTag("EngineSpec");
		expect(CollectionService.GetTagged("EngineSpec").size()).to.equal(0);
		folder.Parent = ServerStorage;
		expect(CollectionService.GetTagged("EngineSpec")[0]).to.equal(folder);
		folder.Destroy();
	});

	it("lets a script write Enabled, but not RunContext", () => {
		const made = new Instance("Script");
		made.Enabled = false;
		expect(made.RunContext).to.equal(Enum.RunContext.Legacy);
		expect(() => ((made as { RunContext: unknown }).RunContext = Enum.RunContext.Client)).to.throw();
	});

	it("lists the classes, as Vide asks it to, or those that derive from one", () => {
		const namesOf = (filter?: object) =>
			(game.GetService("ReflectionService").GetClasses(filter) as Array<{ Name: string }>).map(
				({ Name }) => Name,
			);
		expect(namesOf().includes("Part")).to.equal(true);
		expect(namesOf({ IsA: "GuiButton" }).includes("TextButton")).to.equal(true);
		expect(namesOf({ IsA: "GuiButton" }).includes("Part")).to.equal(false);
	});

	it("encodes an empty table as a JSON array, and keeps a number's digits", () => {
		expect(HttpService.JSONEncode({})).to.equal("[]");
		expect((HttpService.JSONDecode(HttpService.JSONEncode([0.1 + 0.2])) as Array<number>)[0]).to.equal(0.1 + 0.2);
	});
};
