import { playtest } from "./support/editor";
import { mentions, same, test } from "./support/harness";
import { contextOf, countBytes, netOf, netPackage, thrownBy, withNet } from "./support/net";
import { play } from "./support/play";

const ENEMIES =
	"Enemies = Lading.StateMap(S.integer(1, 9999), S.struct({ Name = S.string(20), Hp = S.integer(0, 99) }), 2000)";
/** Prints `+key` and `-key` as scopes open and close, and `key=Hp` for each value. */
const WATCH = `_G.results = Net.Enemies:Each(context, function(key, scope)
	print("+" .. key)
	scope:Add(function() print("-" .. key) end)
	scope:Add(Net.Enemies:Observe(context, key, function(enemy) print(key .. "=" .. enemy.Hp) end))
	return key * 10
end)`;

interface Enemy {
	Name: string;
	Hp: number;
}

const orc = (Hp: number) => ({ Name: "Orc", Hp });

test("Each opens a scope for each entry that a client has, and an observer in it never meets nil", () => {
	const server = `Net.Enemies:Set(1, { Name = "Orc", Hp = 9 })`;
	const { session, said, complaints } = play([netPackage("Arena", ENEMIES, server, WATCH)]);
	const { Enemies } = netOf(session.server);
	const results = session.clients[0].side.sharedGlobals.get("results") as { Get(key: number): unknown };
	same(results.Get(1), 10, "what the function returned");
	const steps = [
		() => Enemies.Set(2, orc(5)),
		() => Enemies.Set(1, orc(8)),
		() => Enemies.Remove(1),
		() => Enemies.Clear(),
	];
	for (const step of steps) {
		step();
		session.advance(0.1);
	}
	same(said("Player1"), "+1 1=9 +2 2=5 1=8 -1 -2", complaints());
	same(results.Get(1), undefined, "after the entry has gone");
});

test("an observer of a key hears it come, change and go, with the value before, and hears of no other key", () => {
	const client =
		"Net.Enemies:Observe(context, 1, function(now, before) print(`{before and before.Hp}>{now and now.Hp}`) end)";
	const { session, said } = play([netPackage("Arena", ENEMIES, "", client)]);
	const { Enemies } = netOf(session.server);
	for (const step of [
		() => Enemies.Set(1, orc(9)),
		() => Enemies.Set(2, orc(1)),
		() => Enemies.Set(1, orc(8)),
		() => Enemies.Remove(1),
	]) {
		step();
		session.advance(0.1);
	}
	same(said("Player1"), "nil>nil nil>9 9>8 8>nil");
});

test("an entry goes to its list of players alone, until another list is given", () => {
	const { session, said } = play([netPackage("Arena", ENEMIES, "", WATCH)], {}, 2);
	const { Enemies } = netOf(session.server);
	const [first, second] = session.clients.map(({ player }) => player.expose() as defined);
	const list = [first];
	Enemies.Set(1, orc(9), list);
	list.push(second);
	session.advance(0.1);
	Enemies.Set(1, orc(8));
	session.advance(0.1);
	Enemies.Set(1, orc(7), [second]);
	session.advance(0.1);
	same(said("Player1"), "+1 1=9 1=8 -1");
	same(said("Player2"), "+1 1=7");
});

test("many changes to an entry in one frame go as its first and its last, in a few bytes, however many entries there are", () => {
	const server = `for key = 1, 2000 do Net.Enemies:Set(key, { Name = "Orc number " .. key, Hp = 99 }) end`;
	const meter = countBytes();
	const { session } = play([netPackage("Arena", ENEMIES, server)], { onSend: meter.onSend });
	const client = netOf(session.clients[0].side).Enemies;
	const before = client.All();
	meter.bytes = 0;
	for (const _ of $range(1, 10)) netOf(session.server).Enemies.Update(1500, (enemy: Enemy) => (enemy.Hp -= 1));
	session.advance(0.1);
	same(meter.bytes, 15, "bytes sent");
	same((client.Get(1500) as Enemy).Hp, 89, "the changed entry");
	same((before.get(1500) as Enemy).Hp, 99, "an earlier All");
	same(client.All().get(7), before.get(7), "an unchanged entry");
	assert(table.isfrozen(client.All()) && table.isfrozen(client.Get(1500) as object), "a client's tables are frozen");
});

const MOBS = `Mobs = Lading.StateMap(S.integer(1, 9), S.struct({ Name = S.string(8), Hp = S.integer(0, 99), Yaw = S.float() }), 9)`;

interface Mob extends Enemy {
	Yaw: number;
}

/** Once a frame's batch has begun, an entry of plain fields is checked and written in one pass. */
function playWithBatchBegun() {
	const server = `for key = 1, 9 do Net.Mobs:Set(key, { Name = "Orc", Hp = 9, Yaw = 0.1 }) end`;
	const meter = countBytes();
	const { session } = play([netPackage("Arena", MOBS, server)], { onSend: meter.onSend }, 2);
	const { Mobs } = netOf(session.server);
	meter.bytes = 0;
	Mobs.Update(1, (mob: Mob) => (mob.Hp = 1));
	const onClient = (index: number, key: number) => {
		session.advance(0.1);
		return netOf(session.clients[index].side).Mobs.Get(key) as Mob | undefined;
	};
	return { session, Mobs, meter, onClient };
}

test("an entry of plain fields is rounded, copied and kept to its list as any other is", () => {
	const { session, Mobs, onClient } = playWithBatchBegun();
	let kept!: Mob;
	Mobs.Update(2, (mob: Mob) => ((kept = mob).Yaw = 0.3));
	kept.Hp = 0;
	const given = { Name: "Elf", Hp: 5, Yaw: 0 };
	Mobs.Set(3, given);
	given.Hp = 0;
	Mobs.Update(3, (mob: Mob) => (mob.Hp += 1));
	Mobs.Set(4, { Name: "Spy", Hp: 1, Yaw: 0 }, [session.clients[0].player.expose()]);
	Mobs.Update(1, (mob: Mob) => (mob.Hp = 2));
	Mobs.Update(4, (mob: Mob) => (mob.Hp = 7));

	same((Mobs.Get(2) as Mob).Yaw, onClient(0, 2)!.Yaw, "the server has the float that a client gets");
	same((Mobs.Get(2) as Mob).Hp, 9, "after the kept draft was changed");
	same(onClient(0, 3)!.Name, "Elf", "after a Set");
	same(onClient(0, 3)!.Hp, 6, "after a Set and an Update in one frame");
	same(onClient(0, 4)!.Hp, 7, "for the player on the list");
	same(onClient(1, 4), undefined, "for the other player");
});

test("an entry of plain fields that is refused, or is no different, sends nothing", () => {
	const { Mobs, meter, onClient } = playWithBatchBegun();
	const update = (fields: object) => () =>
		Mobs.Update(2, (mob: Map<unknown, unknown>) => {
			mob.set("Name", "Elf");
			for (const [name, value] of pairs(fields)) mob.set(name, value);
		});
	const cases: Array<[() => unknown, string]> = [
		[update({ Hp: 100 }), "Mobs[2].Hp is 100"],
		[update({ Yaw: 0 / 0 }), "Mobs[2].Yaw is"],
		[update({ Mana: 1 }), "Mobs[2].Mana"],
		[() => Mobs.Set(2, { Name: "Elf", Hp: 9 }), "Mobs[2].Yaw is missing"],
		[() => Mobs.Update(2, () => ({ Name: "Elf", Hp: 1, Yaw: 0 })), "must change that table"],
		[() => Mobs.Update(2, () => Mobs.Set(2, { Name: "Elf", Hp: 1, Yaw: 0 })), "inside its own Update"],
	];
	for (const [act, text] of cases) mentions(thrownBy(act), text);
	Mobs.Update(3, (mob: Mob) => (mob.Yaw = 0.1));
	same((Mobs.Get(2) as Mob).Name, "Orc", "on the server");
	same(onClient(0, 2)!.Name, "Orc", "on a client");
	same(meter.bytes, 2 * 7, "bytes, which are those of the change that began the batch");
});

test("a change arrives before any event, State or reply that follows it", () => {
	const messages = `${ENEMIES}, Hit = Lading.ToClient(S.nothing()), Round = Lading.State(S.integer(0, 9), 0), Attack = Lading.Request(S.nothing(), S.nothing())`;
	const server = `local function setHp(Hp) Net.Enemies:Set(1, { Name = "Orc", Hp = Hp }) end
		setHp(0)
		Net.Attack:Handle(context, function(player)
			Net.Hit:Send(player) setHp(1) Net.Hit:Send(player) setHp(2) Net.Hit:Broadcast() setHp(3) Net.Round:Set(1) setHp(4)
		end)`;
	const client = `local function show() print(Net.Enemies:Get(1).Hp) end
		Net.Hit:On(context, show) Net.Round:Observe(context, function(round) if round == 1 then show() end end)
		task.delay(0.2, function() Net.Attack:Call() show() end)`;
	same(play([netPackage("Arena", messages, server, client)]).said("Player1"), "0 1 2 3 4");
});

test("a batch that is large enough for a packet of its own keeps its place among events", () => {
	const messages = `${ENEMIES}, Note = Lading.ToClient(S.nothing())`;
	const client = "Net.Note:On(context, function() print(#Net.Enemies:All()) end)";
	const { session, said } = play([netPackage("Arena", messages, "", client)], {}, 2);
	const { Enemies, Note } = netOf(session.server);
	Note.Broadcast();
	for (const key of $range(1, 200)) Enemies.Set(key, orc(9));
	Note.Broadcast();
	session.advance(0.1);
	same(said("Player1"), "0 200");
	same(said("Player2"), "0 200");
});

test("the server's Get and All are copies, and its mistakes are named", () => {
	const messages = "Plots = Lading.StateMap(S.string(4), S.struct({ Level = S.integer(1, 9) }), 1)";
	const { session } = play([netPackage("Town", messages, `Net.Plots:Set("a", { Level = 1 })`)]);
	const [{ side }] = session.clients;
	const { Plots } = netOf(session.server);
	type Plot = { Level: number };
	(Plots.Get("a") as Plot).Level = 5;
	(Plots.All().get("a") as Plot).Level = 5;
	const cases: Array<[() => unknown, string]> = [
		[() => Plots.Set("b", { Level: 1 }), "Plots has reached its maxSize of 1"],
		[() => Plots.Set(5, { Level: 1 }), "Plots's key is 5, but must be a string"],
		[() => Plots.Set(undefined, { Level: 1 }), "Plots's key is missing"],
		[() => Plots.Set("a", { Level: 0 }), `Plots["a"].Level is 0, but must be from 1 to 9`],
		[() => Plots.Set("a"), `Plots["a"] is missing`],
		[() => Plots.Set("a", { Level: 2 }, "Ann"), "Plots:Set needs a list of Players"],
		[() => Plots.Update("b", print), `Plots:Update needs the key of an entry, but got "b"`],
		[() => Plots.Update("a", () => Plots.Remove("a")), `Plots["a"] was changed again inside its own Update`],
		[() => Plots.Update("a", () => Plots.Clear()), `Plots was changed again inside its own Update`],
		[() => netOf(side).Plots.Observe(contextOf(side), print), "Plots's key is a function"],
	];
	for (const [act, text] of cases) mentions(thrownBy(act), text);
	same((Plots.Get("a") as Plot).Level, 1, "after all that");
});

test("false is a key and a value like any other", () => {
	const client = "Net.Doors:Each(context, function(key) print(key, Net.Doors:Get(key)) end)";
	const messages = "Doors = Lading.StateMap(S.boolean(), S.boolean(), 2)";
	const { session, said } = play([netPackage("Hall", messages, "Net.Doors:Set(false, false)", client)]);
	same(said("Player1"), "false false");
	netOf(session.server).Doors.Update(false, (isOpen: boolean) => !isOpen);
	session.advance(0.1);
	same(netOf(session.clients[0].side).Doors.Get(false), true);
});

test("a reload closes the scopes, and the new code has the server's entries", () => {
	const server = (key: number) => `Net.Enemies:Set(${key}, { Name = "Orc", Hp = 9 })`;
	const { after, edit, said, complaints } = playtest([netPackage("Arena", ENEMIES, server(1), WATCH)]);
	after(() => edit("Arena.Client.Initializer", withNet(`${WATCH} -- edited\n`)));
	same(said("Player1"), "-1 +1 1=9", "the client alone");
	after(() => edit("Arena.Server.Initializer", withNet(server(2))));
	same(said("Player1"), "-1 +2 2=9", "both sides");
	same(complaints(), "");
});
