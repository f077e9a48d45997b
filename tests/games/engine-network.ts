import { vector3 } from "../../headless/datatypes/Vector3";
import { moveTo } from "../../headless/player/world";
import type { Side } from "../../headless/side";
import { outcomes } from "./support/experience";
import { mentions, same, test } from "./support/harness";
import { thrownBy } from "./support/net";
import { service, stage } from "./support/scripts";

const remote = (className: string) => ({
	server: `local remote = Instance.new("${className}", game.ReplicatedStorage)`,
	client: `local remote = game.ReplicatedStorage:WaitForChild("${className}")`,
});

test("a player joins with the UserId and name that are asked for, once at a time", () => {
	const { session, client, heard } = stage({ userId: -2, name: "Ann", client: `print(player.Name, player.UserId)` });
	same(heard(), "<Ann -2>");
	same([session.join(), session.join()].map(({ player }) => player.name).join(), "Player1, Player3");
	mentions(
		thrownBy(() => session.join({ userId: -2 })),
		"already in the game",
	);
	client.leave();
	same(session.join({ userId: -2 }).player.name, "Ann");
});

test("latency holds back calls and instances, each way", () => {
	const { server, client } = remote("RemoteFunction");
	const { heard } = stage({
		latency: 0.5,
		server: `${server} remote.OnServerInvoke = function() end`,
		client: `${client} print(time() >= 0.5) local began = time() remote:InvokeServer() print((time() - began + 0.01) // 0.25)`,
	});
	same(heard(1), "<true> <4>");
});

test("unreliable calls are lost as often as is asked, and keep no order; reliable ones are not", () => {
	const arrivals = (className: string, loss: number) => {
		const { server, client } = remote(className);
		return stage({
			loss,
			server: `${server} local count, last, inOrder = 0, 0, true
				remote.OnServerEvent:Connect(function(_, n) count += 1 inOrder, last = inOrder and n > last, n end)
				task.wait(0.9) print(math.round(count / 100), inOrder)`,
			client: `${client} for n = 1, 400 do remote:FireServer(n) end`,
		}).heard();
	};
	same(arrivals("UnreliableRemoteEvent", 0), "4 false");
	same(arrivals("UnreliableRemoteEvent", 0.5), "2 false");
	same(arrivals("RemoteEvent", 0.5), "4 true");
});

test("an unreliable payload is dropped above 1,000 bytes, buffers and vectors counted", () => {
	const { server, client } = remote("UnreliableRemoteEvent");
	const { heard } = stage({
		studio: true,
		server: `${server} task.wait(0.5) for name, value in { fits = buffer.create(990), vectors = table.create(77, Vector3.one) } do remote:FireAllClients(name, value) end
			remote:FireAllClients(buffer.create(997))`,
		client: `${client} remote.OnClientEvent:Connect(function(name) print(name) end)`,
	});
	mentions(heard(), "12 bytes over", "1 bytes over the limit <fits>");
});

test("a client has its own camera, whatever the place holds, and the children of TextChatService", () => {
	const { heard } = stage({
		services: [service("Workspace", [{ className: "Camera", name: "Camera" }])],
		client: `task.wait(0.5) local chat = game:GetService("TextChatService")
			print(workspace.CurrentCamera, #workspace:QueryDescendants("Camera"), workspace.Terrain, chat.ChatWindowConfiguration.Enabled, chat.TextChannels.RBXGeneral.ClassName)`,
	});
	same(heard(), "<Camera 1 Terrain true TextChannel>");
});

test("a call that is made as a player joins has the instances that were there, but may overtake a new one", () => {
	const arrivals = (seed: number) => {
		const { server, client } = remote("RemoteEvent");
		const { heard } = stage({
			seed,
			server: `${server} local old = Instance.new("Part", Instance.new("Model", workspace))
				local player = game.Players.PlayerAdded:Wait() remote:FireClient(player, { old })
				task.wait(0.5) remote:FireClient(player, { Instance.new("Folder", workspace) })`,
			client: `${client} remote.OnClientEvent:Connect(function(list) print(list[1]) end)`,
		});
		return heard();
	};
	same(outcomes(12, arrivals), "<Part> <Folder>, <Part> <nil>");
});

test("a reference resolves when its target is sent later", () => {
	const { heard } = stage({
		server: `local pointer = Instance.new("ObjectValue", game.ReplicatedStorage) pointer.Value = Instance.new("Folder", game.ServerStorage)
			task.wait(0.5) pointer.Value.Parent = game.ReplicatedStorage`,
		client: `local pointer = game.ReplicatedStorage.Value print(pointer.Value) print(pointer.Changed:Wait().Parent)`,
	});
	same(heard(), "<nil> <ReplicatedStorage>");
});

test("another player's character and Player are copied only when a client looks, and it cannot tell", () => {
	const { session, client, heard } = stage({
		server: `game.Players.PlayerAdded:Connect(function(player) Instance.new("Folder", player).Name = "leaderstats" end)`,
		client: `game.CollectionService:GetInstanceAddedSignal("Crown"):Connect(function(part) print(part:GetFullName()) end)`,
	});
	for (const _ of $range(1, 4)) session.join();
	session.advance(1);
	const { server } = session;
	const held = () => client.side.root.openDescendants().size();
	const before = held();
	server.find("Workspace.Player2.Head")!.set("Transparency", 1);
	server.create("BillboardGui", "Title", server.find("Workspace.Player2.Head"));
	server.find("Workspace.Player2.LeftFoot")!.destroy();
	session.advance(0.5);
	same(held(), before);

	const names = (side: Side, path: string) =>
		side
			.find(path)!
			.descendants()
			.map((node) => node.fullName())
			.sort()
			.join();
	same(names(client.side, "Workspace.Player2"), names(server, "Workspace.Player2"));
	same(client.side.find("Workspace.Player2.Head")!.get("Transparency"), 1);
	const other = client.side.find("Players.Player3")!.expose<Player>();
	same(other.GetChildren().size(), 3, "the children of another Player");
	same(other.Character!.PrimaryPart!.GetJoints()[0].Name, "Root", "the joint of their root part");

	server.find("Workspace.Player4.Head")!.setTag("Crown", true);
	same(heard(), table.create(5, "<Workspace.Player4.Head>").join(" "));
	const added = new Array<string>();
	client.side.spawn(() =>
		client.side
			.service("Workspace")
			.expose()
			.DescendantAdded.Connect(({ Name }) => added.push(Name)),
	);
	server.create("Sparkles", "Sparkles", server.find("Workspace.Player5.Head"));
	session.advance(0.5);
	same(added.join(), "Sparkles");
});

test("a client that looks at another's character as it arrives finds it unfinished", () => {
	const { session, heard } = stage({
		client: `game.Players.PlayerAdded:Wait().CharacterAdded:Connect(function(character)
			print(#character:GetDescendants(), character:WaitForChild("Humanoid")) task.wait(0.3) print(character.PrimaryPart) end)`,
	});
	session.join();
	same(heard(1), "<0 Humanoid> <HumanoidRootPart>");
});

const STREAMED = [{ ...service("Workspace", []), properties: { StreamingEnabled: true, StreamingTargetRadius: 100 } }];
const FAR = vector3(500, 3, 0);
const BUILD = `local function build(name, mode)
	local model = Instance.new("Model") model.Name, model.ModelStreamingMode = name, mode
	model.PrimaryPart = Instance.new("Part", model) model.PrimaryPart.Position = Vector3.new(500, 0, 0)
	Instance.new("Part", model).Position = Vector3.new(900, 0, 0)
	model.Parent = workspace return model end`;

test("with streaming, parts and models come and go by their mode and the character's distance", () => {
	const { client, heard, session } = stage({
		services: STREAMED,
		server: `${BUILD} for _, mode in { "Default", "Atomic", "Persistent", "PersistentPerPlayer" } do build(mode, mode) end
			build("Mine", "PersistentPerPlayer"):AddPersistentPlayer(game.Players.PlayerAdded:Wait())`,
		client: `print(workspace:FindFirstChild("Persistent")) workspace.PersistentLoaded:Wait() print(workspace.Persistent)
			workspace.ChildAdded:Connect(function(model) if model.Name == "Atomic" then print(#model:GetChildren(), model.PrimaryPart) end end)`,
		signals: "immediate",
	});
	const held = () =>
		["Default", "Atomic", "Persistent", "PersistentPerPlayer", "Mine"]
			.map((name) => client.side.find(`Workspace.${name}`)?.children.size() ?? "-")
			.join(" ");
	same(heard(), "<nil> <Persistent>", "before and after PersistentLoaded");
	same(held(), "0 - 2 - 2", "the parts of each model, from afar");
	same(moveTo(client, FAR), undefined);
	same(heard(), "<2 Part>", "the Atomic model as it arrives");
	same(held(), "1 2 2 2 2", "the parts of each model, from nearby");
	assert(client.side.find("Workspace.Default")!.get("PrimaryPart") !== undefined);
	moveTo(client, vector3(0, 3, 0));
	session.advance(0.5);
	same(held(), "0 - 2 - 2", "the parts of each model, from afar again");
});

test("what streams out loses its tags' listing and its updates, and comes back as the same instance", () => {
	const { client, heard, session } = stage({
		services: STREAMED,
		server: `${BUILD} build("House", "Default").PrimaryPart:AddTag("Door")`,
		client: `local first local tags = game.CollectionService
			tags:GetInstanceAddedSignal("Door"):Connect(function(door) first = first or door print("in", door == first, door:GetAttribute("Open"), #door:GetChildren()) end)
			tags:GetInstanceRemovedSignal("Door"):Connect(function(door) task.wait(0.8) print("out", door.Parent, door:GetAttribute("Open")) end)`,
	});
	const door = session.server.find("Workspace.House.Part")!;
	moveTo(client, FAR);
	same(heard(), "<in true nil 0>");
	moveTo(client, vector3(0, 3, 0));
	session.advance(0.5);
	door.setAttribute("Open", true);
	session.server.create("Folder", "Added", door);
	same(heard(1), "<out nil nil>");
	moveTo(client, FAR);
	mentions(heard(), "<in true true");
	assert(client.side.find("Workspace.House.Part.Added"));
});

test("RequestStreamAroundAsync returns once the place has arrived", () => {
	const { heard } = stage({
		services: STREAMED,
		server: `${BUILD} build("House", "Atomic")`,
		client: `player:RequestStreamAroundAsync(Vector3.new(500, 0, 0)) print(workspace.House)`,
	});
	same(heard(), "<House>");
});
