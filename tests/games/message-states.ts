import { mentions, same, test } from "./support/harness";
import { countBytes, netOf, netPackage, PRINT_COINS, thrownBy } from "./support/net";
import { play } from "./support/play";
import { construct, times } from "./support/random-leaves";

const COINS = "Coins = Lading.State(S.integer(0, 1e9), 0)";

test("Set is for everyone and SetFor for one, and an observer hears each change but no repeat", () => {
	const { session, said } = play([netPackage("Bank", COINS, "", PRINT_COINS)], {}, 2);
	const { Coins } = netOf(session.server);
	const [first, second] = session.clients.map(({ player }) => player.expose() as defined);
	Coins.Set(1);
	Coins.SetFor(first, 2);
	Coins.SetFor(first, 2);
	same(Coins.Get(), 1, "everyone's value");
	same(Coins.Get(first), 2, "the first player's own");
	same(Coins.Get(second), 1, "the second player's");
	Coins.Set(1);
	session.advance(0.2);
	same(said("Player1"), "0 1 2 1", "Player1");
	same(said("Player2"), "0 1", "Player2");
});

test("a client that asks for another player's value is not given its own", () => {
	const [{ side }] = play([netPackage("Bank", COINS)], {}, 2).session.clients;
	const getFor = (name: string) => netOf(side).Coins.Get(side.find(`Players.${name}`)!.expose());
	same(getFor("Player1"), 0);
	mentions(
		thrownBy(() => getFor("Player2")),
		"Coins:Get needs the server",
	);
});

test("only what changed is sent", () => {
	const bag = `Bag = Lading.State(S.struct({
		Items = S.array(S.struct({ Name = S.string(32), Count = S.integer(0, 999) }), 500),
		Scores = S.map(S.string(32), S.number(), 500),
	}), { Items = {}, Scores = {} })`;
	const meter = countBytes();
	const { session } = play([netPackage("Bank", bag)], { onSend: meter.onSend });
	const { Bag } = netOf(session.server);
	const value = {
		Items: times(400, (Count) => ({ Name: `Item ${Count}`, Count })),
		Scores: new Map(times(400, (score) => [`Player ${score}`, score] as const)),
	};
	// Set is given the same table each time, which `change` has changed in place.
	const costOf = (change: () => void) => {
		meter.bytes = 0;
		change();
		Bag.Set(value);
		session.advance(0.1);
		const { Items, Scores } = netOf(session.clients[0].side).Bag.Get() as typeof value;
		same(Items.size(), value.Items.size(), "the client's items");
		same(Items[200].Count, value.Items[200].Count, "the count of one item");
		same(Scores.size(), value.Scores.size(), "the client's scores");
		return meter.bytes;
	};
	assert(costOf(() => {}) > 10_000);
	same(
		costOf(() => {}),
		0,
	);
	const changes = [
		() => (value.Items[200].Count = 7),
		() => value.Items.insert(3, { Name: "New", Count: 1 }),
		() => value.Items.push(value.Items.shift()!),
		() => times(50, () => value.Items.remove(100)!),
		() => value.Scores.set("Player 7", 1.5),
		() => value.Scores.delete("Player 8"),
	];
	changes.forEach((change, index) => assert(costOf(change) < 32, `change ${index} took ${meter.bytes} bytes`));
});

test("the server gets a copy, and a client a frozen value that shares what did not change", () => {
	const bag =
		"Bag = Lading.State(S.struct({ Hats = S.array(S.string(9), 9), Coins = S.number() }), { Hats = { 'Top hat' }, Coins = 0 })";
	const { session } = play([netPackage("Bank", bag)]);
	const [server, client] = [session.server, session.clients[0].side].map((side) => netOf(side).Bag);
	type Bag = { Hats: Array<string>; Coins: number };
	const [copy, before] = [server.Get() as Bag, client.Get() as Bag];
	copy.Coins = 5;
	same((server.Get() as Bag).Coins, 0);
	server.Set(copy);
	session.advance(0.2);
	const after = client.Get() as Bag;
	same(before.Coins, 0, "the client's earlier value");
	same(after.Coins, 5, "the changed field");
	same(after.Hats.join(), "Top hat", "the unchanged field");
	mentions(
		thrownBy(() => after.Hats.push("Cap")),
		"readonly",
	);
	server.Set({ ...copy, Coins: 6 });
	session.advance(0.2);
	same((client.Get() as Bag).Hats, after.Hats);
});

test("a State that names an instance catches up once the client has it", () => {
	const messages = `Holders = Lading.State(S.map(S.instance("Folder"), S.integer(0, 9), 9), {})`;
	const server = `task.delay(1, function()
		local flag = Instance.new("Folder")
		for score = 1, 2 do Net.Holders:Set({ [flag] = score, [game.ReplicatedStorage.LadingClient] = 0 }) end
		task.wait(0.5)
		flag.Parent = game.ReplicatedStorage
	end)`;
	const client = `Net.Holders:Observe(context, function(holders) for _, score in holders do if score > 0 then print(score) end end end)`;
	const { session, said, complaints } = play([netPackage("Flags", messages, server, client)]);
	session.advance(20);
	same(said("Player1"), "2");
	same(complaints(), "");

	const unseen = construct(session.server, "Instance", "Folder");
	netOf(session.server).Holders.Set(new Map([[unseen, 3]]));
	session.advance(20);
	same(said("Player1"), "2");
	mentions(complaints("Player1"), "a change of Holders", "(message-dropped)");
});

test("a map of players is in step at once when one of them has left", () => {
	const messages = `Scores = Lading.State(S.map(S.instance("Player"), S.string(99), 9), {})`;
	const { session } = play([netPackage("Board", messages)], {}, 2);
	const [stays, goes] = session.clients;
	const { Scores } = netOf(session.server);
	const scores = new Map(session.clients.map(({ player }) => [player.expose(), "x".rep(99)]));
	Scores.Set(scores);
	goes.leave();
	session.advance(1);
	scores.delete(goes.player.expose());
	Scores.Set(scores);
	session.advance(0.1);
	same((netOf(stays.side).Scores.Get() as Map<unknown, unknown>).size(), 1);
});

test("a State is asked for again if a listener that never yields has cost a client the rest of a packet", () => {
	const messages = "Hang = Lading.ToClient(S.nothing()), Pair = Lading.State(S.array(S.number(), 2), { 0, 0 })";
	const client = "Net.Hang:On(context, function() while true do end end)";
	const { session } = play([netPackage("Game", messages, "", client)], { scriptTimeout: 0.2 });
	const { Hang, Pair } = netOf(session.server);
	Hang.Broadcast();
	Pair.Set([1, 0]);
	session.advance(0.2);
	Pair.Set([1, 2]);
	session.advance(1);
	same((netOf(session.clients[0].side).Pair.Get() as Array<number>).join(" "), "1 2");
});

test("a cleanup that outlasts its package still reads the player's own value", () => {
	const server = `context:EachPlayer(function(player)
		Net.Coins:SetFor(player, 99)
		context:Add(function() task.wait(1) print(Net.Coins:Get(player)) end)
	end)
	game:BindToClose(function() task.wait(2) end)`;
	const { session, said } = play([netPackage("Bank", COINS, server)]);
	session.close();
	same(said("server"), "99");
});

test("a player's own value can be read while they are saved, and is never mistaken for everyone's", () => {
	const { session } = play([netPackage("Bank", COINS)]);
	const [client] = session.clients;
	const [{ Coins }, player] = [netOf(session.server), client.player.expose()];
	Coins.SetFor(player, 99);
	client.leave();
	session.advance(60);
	Coins.Set(0);
	same(Coins.Get(player), 99);
	session.advance(61);
	mentions(
		thrownBy(() => Coins.Get(player)),
		"one who left over 120 s ago",
	);
});

test("a CFrame or a float that is got and set again is neither sent nor moved", () => {
	const prop = "S.struct({ At = S.CFrame(), Mass = S.float(), Hp = S.integer(0, 9999) })";
	const server = `local props = {}
		for index = 1, 200 do props[index] = { At = CFrame.Angles(index, index / 3, index / 7), Mass = index / 10, Hp = 0 } end
		Net.Props:Set(props) _G.first = props[200].At`;
	const meter = countBytes();
	const messages = `Props = Lading.State(S.array(${prop}, 200), {})`;
	const { session } = play([netPackage("Yard", messages, server)], { onSend: meter.onSend });
	const { Props } = netOf(session.server);
	type Props = Array<{ At: CFrame; Mass: number; Hp: number }>;
	for (const turn of $range(1, 3)) {
		const props = Props.Get() as Props;
		props[0].Hp = turn;
		props[1].Mass = 0.2;
		meter.bytes = 0;
		Props.Set(props);
		session.advance(0.1);
		assert(meter.bytes <= 14, `turn ${turn} took ${meter.bytes} bytes`);
	}
	same((Props.Get() as Props)[199].At, session.server.sharedGlobals.get("first"), "the server's CFrame");
	same((Props.Get() as Props)[1].Mass, (netOf(session.clients[0].side).Props.Get() as Props)[1].Mass, "the float");
});

test("a late joiner gets a value that its predicate would no longer accept", () => {
	const messages = "Picks = Lading.State(S.array(S.where(S.boolean(), function() return not _G.isShut end), 9), {})";
	const { session, complaints } = play([
		netPackage("Game", messages, "Net.Picks:Set({ true, false }) _G.isShut = true"),
	]);
	same((netOf(session.clients[0].side).Picks.Get() as Array<boolean>).size(), 2, complaints());
});
