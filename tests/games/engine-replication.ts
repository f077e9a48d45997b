import type { GameOptions } from "../../headless/options";
import type { Node } from "../../headless/tree/node";
import { Dice } from "../../headless/values/dice";
import { outcomes } from "./support/experience";
import { mentions, same, test } from "./support/harness";
import { pick } from "./support/random-leaves";
import { run, service, stage } from "./support/scripts";
import { folder, scriptOf } from "./support/sketches";

const SHARED = `local storage = game.ReplicatedStorage`;
const SERVER = `${SHARED} local remote, value = Instance.new("RemoteEvent", storage), Instance.new("IntValue", storage) task.wait(0.5)`;
const CLIENT = `${SHARED} local remote, value = storage.RemoteEvent, storage.Value`;

const TIMINGS: Array<Partial<GameOptions>> = [{ timing: "recorded" }, { seed: 2 }, { seed: 3 }, { seed: 4 }];

/** Plays the two scripts under the recorded timing and under shuffled ones. `remark` is a part of what is remarked. */
function testReplication(name: string, server: string, client: string, expected: string, remark?: string) {
	test(name, () => {
		for (const timing of TIMINGS) {
			const remarks = new Array<string>();
			const scripts = { server: `${SERVER} ${server}`, client: `${CLIENT} ${client}` };
			const { heard } = stage({ ...timing, ...scripts, onRemark: (text) => remarks.push(text) });
			same(heard(), expected, `seed ${timing.seed ?? 1}`);
			if (remark !== undefined) mentions(remarks.join("\n"), remark);
		}
	});
}

testReplication(
	"a client hears of the last of a frame's writes to a property",
	`value.Value = 1 value.Value = 2 task.wait() value.Value = 3 value.Value = 2 task.wait() value.Value = 4`,
	`value.Changed:Connect(print)`,
	"<2> <4>",
	"wrote Value of ReplicatedStorage.Value more than once",
);

testReplication(
	"a client hears of the last of a frame's writes to an attribute, whatever a property of that name does",
	`value:SetAttribute("Value", 1) value.Value = 9 value:SetAttribute("Value", 2)`,
	`value.AttributeChanged:Connect(function(name) print(value:GetAttribute(name), value.Value) end)`,
	"<2 9>",
);

testReplication(
	"a reference that is written twice in a frame arrives once, after its target",
	`local pointer = Instance.new("ObjectValue", value) task.wait(0.2)
	pointer.Value = remote pointer.Value = Instance.new("Folder", storage)`,
	`value:WaitForChild("Value").Changed:Connect(function(target) print(target:GetFullName()) end)`,
	"<ReplicatedStorage.Folder>",
);

testReplication(
	"a new instance arrives with the name, properties, attributes and tags with which its frame ended",
	`local new = Instance.new("IntValue", value) new.Name, new.Value = "Late", 7 new:SetAttribute("A", 1) new:AddTag("T")`,
	`value.ChildAdded:Connect(function(new) print(new, new.Value, new:GetAttribute("A"), new:HasTag("T")) new.Changed:Connect(print) end)`,
	"<Late 7 1 true>",
);

testReplication(
	"an instance that is named in a call and then destroyed still arrives",
	`remote:FireAllClients(value) value:Destroy()`,
	`remote.OnClientEvent:Connect(function(sent) print(sent == value) end)`,
	"<true>",
);

testReplication(
	"an instance that is named in a call before it is replicated arrives as nil",
	`local early = Instance.new("Folder") remote:FireAllClients(early) early.Parent = storage`,
	`remote.OnClientEvent:Connect(print)`,
	"<nil>",
	"ReplicatedStorage.Folder, which the client had not been sent",
);

testReplication(
	"a change to the server's tags drops those that a client added",
	`value:AddTag("Opened")`,
	`value:AddTag("Own") task.wait(0.9) print(table.concat(value:GetTags()))`,
	"<Opened>",
	`dropped the client's own tag "Own"`,
);

testReplication(
	"an instance that comes back into sight is the same one, as the server now has it",
	`local kept, lost = Instance.new("Folder", value), Instance.new("Model", value) task.wait(0.2)
	value.Parent = game.ServerStorage value.Value = 5 lost:Destroy() Instance.new("Part", value) value.Parent = storage`,
	`local kept = value:WaitForChild("Folder") Instance.new("Sound", value) task.wait(0.7)
	print(storage.Value == value, value.Value, value.Folder == kept, value:FindFirstChild("Model"), value.Part, value.Sound)`,
	"<true 5 true nil Part Sound>",
);

testReplication(
	"each listener of a remote gets its own copy of a table",
	`remote:FireAllClients({ { 1 } })`,
	`for _ = 1, 3 do remote.OnClientEvent:Connect(function(list) list[1][1] += 1 print(list[1][1]) end) end`,
	"<2> <2> <2>",
	"gives each a copy",
);

test("an instance that is written in every frame reaches a later player, and is let go of when one leaves", () => {
	const server = `local value = Instance.new("IntValue", game.ReplicatedStorage) while task.wait() do value.Value += 1 end`;
	const { session, client: first } = stage({ server });
	const second = session.join();
	session.advance(1);
	const countOn = ({ side }: typeof first) => side.find("ReplicatedStorage.Value")!.get("Value");
	same(countOn(second), countOn(first), "the later player's value");
	first.leave();
	session.step();
	same(session.routes.get(session.server.find("ReplicatedStorage.Value")!)!.recipients.size(), 1, "recipients");
});

test("a client is sent what an immediate handler changes as the server learns of that client's own move", () => {
	const server = `game.Players.PlayerAdded:Connect(function(player) task.wait(1.2)
		local root = player.Character.HumanoidRootPart
		root:GetPropertyChangedSignal("CFrame"):Connect(function()
			if root.Position.X > 100 then root.CFrame = CFrame.new(7, 3, 0) root.Transparency = 0.5 end
		end)
	end)`;
	const client = `task.wait(1.5) local root = player.Character.HumanoidRootPart
		root.CFrame = CFrame.new(500, 3, 0) task.wait(0.5) print(root.Position.X, root.Transparency)`;
	same(stage({ server, client, signals: "immediate" }).heard(2), "<7 0.5>");
});

test("each listener of a BindableEvent gets its own copy of a table", () => {
	const source = `local event = Instance.new("BindableEvent")
		for _ = 1, 2 do event.Event:Connect(function(list) list[3] += 1 print(list[3]) end) end event:Fire({ 1, nil, 3 })`;
	for (const signals of ["deferred", "immediate"] as const) {
		same(run(source, { signals }).said("server"), "4 4", signals);
	}
});

test("a script stops in ServerStorage, starts afresh when it is back, and runs on through a move to Workspace", () => {
	const ticking = scriptOf("Ticking", `for n = 1, 9 do print(n) task.wait(0.1) end`);
	const mover = `local other = script.Parent.Ticking task.wait(0.05) other.Parent = workspace
		task.wait(0.1) other.Parent = game.ServerStorage task.wait(0.7) other.Parent = workspace`;
	same(run(mover, {}, [ticking]).said("server"), "1 2 1 2");
});

/** All that replicates of the instances below `root`, as sorted lines. */
function describeTree(root: Node): string {
	const describe = (node: Node): string => {
		const target = node.get<Node | undefined>("Value");
		const isSeen = target?.isInside(root) === true;
		const tags = [...node.tags].sort().join("+");
		return `${node.fullName()} ${node.get("Archivable")} ${node.attributes.get("Count")} ${tags} ${isSeen && target!.name}`;
	};
	return root.descendants().map(describe).sort().join("\n");
}

/** One change that a server script could make to one of `nodes`. */
function changeAtRandom(dice: Dice, nodes: Array<Node>, homes: ReadonlyArray<Node>, serial: number): void {
	const living = nodes.filter((other) => !other.destroyed);
	const place = pick(dice, [...homes, ...living]);
	if (living.size() < 6) {
		nodes.push(place.side.create("ObjectValue", `Made${serial}`, place));
		return;
	}
	const node = pick(dice, living);
	pick(dice, [
		() => node.setName(`Named${serial}`),
		() => node.set("Archivable", node.get("Archivable") !== true),
		() => node.set("Value", dice.fraction() < 0.8 ? pick(dice, living) : undefined),
		() => node.setAttribute("Count", serial),
		() => node.setTag(pick(dice, ["A", "B"]), dice.fraction() < 0.5),
		() => place.isWithin(node) || node.setParent(place),
		() => node.setParent(pick(dice, homes)),
		() => (dice.fraction() < 0.5 ? node.destroy() : node.setParent(undefined)),
	])();
}

test("whatever the server does, and however often in a frame, a client ends with the server's tree", () => {
	for (const seed of $range(1, 60)) {
		const { session, client } = stage({ seed, timing: seed % 2 === 0 ? "recorded" : "shuffled" });
		const homes = [session.server.service("ReplicatedStorage"), session.server.service("ServerStorage")];
		const [dice, nodes] = [new Dice(seed), new Array<Node>()];
		for (const serial of $range(1, 150)) {
			changeAtRandom(dice, nodes, homes, serial);
			if (dice.fraction() < 0.2) session.step();
		}
		session.advance(0.5);
		same(describeTree(client.side.service("ReplicatedStorage")), describeTree(homes[0]), `seed ${seed}`);
	}
});

test("a script that is sent with a tree finds what stands before it there, and may miss what follows", () => {
	const looker = scriptOf(
		"Looker",
		`print(#script.Parent.Before:GetDescendants(), script.Parent:FindFirstChild("After") ~= nil)`,
		"Local",
	);
	const before = folder("Before", [folder("A", [folder("B")]), folder("C")]);
	const services = [service("ServerStorage", [folder("Kit", [before, looker, folder("After")])])];
	const server = `local player = game.Players.PlayerAdded:Wait() task.wait(0.6) game.ServerStorage.Kit.Parent = player.PlayerGui`;
	const found = (seed: number) => stage({ seed, server, services }).heard();
	same(outcomes(20, found), "<3 false>, <3 true>");
});
