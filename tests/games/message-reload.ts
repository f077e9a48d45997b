import { census } from "./support/each";
import { playtest } from "./support/editor";
import { has, mentions, same, test } from "./support/harness";
import { netPackage, netSource, withNet } from "./support/net";
import { folder, module } from "./support/sketches";

const EACH_FRAME = "context:EachFrame(function() %s end)";

test("a message in flight across a change of its schema is dropped, never misread", () => {
	// Every version's value takes one byte, so that it could be misread as another version's.
	const messagesOf = (schema: string) =>
		`Up = Lading.ToServer(${schema}, { PerSecond = 99 }), Down = Lading.ToClient(${schema})`;
	for (const seed of $range(1, 10)) {
		const source = (version: number) =>
			`_G.version = ${version} ${netSource(messagesOf(`S.integer(${version * 10}, ${version * 10 + 9})`))}`;
		// Each version sends its own number as the last digit, and only in its own range.
		const hear = `local version = _G.version local function hear(value) print(if value == version * 11 then version else "misread") end`;
		const server = `${hear} Net.Up:On(context, function(_, value) hear(value) end) ${EACH_FRAME.format("Net.Down:Broadcast(version * 11)")}`;
		const client = `${hear} Net.Down:On(context, hear) ${EACH_FRAME.format("Net.Up:Send(version * 11)")}`;
		const shared = [folder("Shared", [module("Net", source(1))])];
		const { after, edit, said, complaints } = playtest(
			[netPackage("Game", "", server, client, { children: shared })],
			{
				seed,
				signals: seed % 2 === 0 ? "deferred" : "immediate",
			},
		);
		for (const version of $range(2, 4)) {
			after(() => edit("Game.Shared.Net", source(version)));
			for (const side of ["server", "Player1"]) {
				assert(
					said(side).match(`^[${version - 1} ]+[${version} ]+$`)[0] !== undefined,
					`seed ${seed}: ${said(side)}`,
				);
				assert(has(said(side), `${version}`));
			}
			same(complaints(), "");
		}
	}
});

const SHOP = `Ask = Lading.Request(S.nothing(), S.nothing()), Sold = Lading.ToClient(S.string(9)), Coins = Lading.State(S.number(), 0)`;

test("what restarted server code sends goes to the restarted client code", () => {
	const server = (round: number) =>
		`Net.Coins:Set(${round}) context:OnPlayer(function(player) Net.Sold:Send(player, "hat${round}") end)`;
	const client = (round: number) =>
		`print("coins", Net.Coins:Get()) Net.Sold:On(context, function(hat) print(${round}, hat) end)`;
	for (const audience of ["", "Audience = function() task.wait(0.1) return true end"]) {
		const { after, edit, complaints } = playtest([
			netPackage("Shop", SHOP, "", client(1), { server: withNet(server(1), audience) }),
		]);
		const change = () => {
			edit("Shop.Server.Initializer", withNet(server(2), audience));
			edit("Shop.Client.Initializer", withNet(client(2)));
		};
		same(after(change), " | coins 2 2 hat2");
		same(complaints(), "");
	}
});

test("a Call that a reload cuts off fails at once", () => {
	const server = "Net.Ask:Handle(context, function() task.wait(5) print('answered') end)";
	const { after, edit, complaints } = playtest([
		netPackage("Shop", SHOP, server, "task.spawn(Net.Ask.Call, Net.Ask)"),
	]);
	same(
		after(() => edit("Shop.Client.Initializer", withNet()), 6),
		" | ",
	);
	mentions(complaints("Player1"), "Ask failed: its package has stopped or restarted");
});

test("after 50 reloads, there are as many instances, connections, threads and globals as after the first", () => {
	const server = `Net.Ask:Handle(context, function() end) context:OnRefused(print)
		context:OnPlayer(function(player) Net.Sold:Send(player, "hat") Net.Coins:SetFor(player, 1) end)`;
	const client = (round: number) =>
		withNet(
			`Net.Coins:Observe(context, function() task.wait(99) end) Net.Ask:Call() Net.Sold:On(context, function() print(${round}) end)`,
		);
	const { after, edit, session } = playtest([netPackage("Shop", SHOP, server, "", { client: client(0) })]);
	const measure = () => [session.server, session.clients[0].side].map(census).join("; ");
	let first: string | undefined;
	for (const round of $range(1, 50)) {
		same(
			after(() => edit("Shop.Client.Initializer", client(round))),
			` | ${round}`,
		);
		first ??= measure();
	}
	same(measure(), first);
});
