import type { Client } from "../../headless/network/client";
import { Dice } from "../../headless/values/dice";
import { testEverywhere } from "./support/each";
import { same, test } from "./support/harness";
import { play, prepare } from "./support/play";
import { reachableFromLoader } from "./support/reachable";
import { init, twoSided } from "./support/sketches";

const GREETER = `return { Init = function() task.wait(1) end, AfterInit = function(_, _, context)
	context:OnPlayer(function(player) print(player.Name .. "=" .. tostring(context:WaitForClient(player))) end)
end }`;
const EVERY_OTHER = `return { Audience = function(player) task.wait(math.random()) return player.UserId % 2 == 0 end }`;

testEverywhere(
	"50 players who join, leave and respawn at random each boot once, and are forgotten",
	(setup) => {
		const seed = setup.seed!;
		const dice = new Dice(seed);
		const { session, said, complaints } = prepare(
			[twoSided("Hud", { server: GREETER }), twoSided("Vip", { server: EVERY_OTHER })],
			setup,
		);
		const everyone = [session.join()];
		session.start();
		while (everyone.size() < 50) {
			session.advance(dice.fraction() * 0.1);
			everyone.push(session.join());
			const anyone = () => session.clients[dice.integer(0, session.clients.size() - 1)];
			anyone().respawn();
			if (dice.fraction() < 0.4) anyone().leave();
		}
		session.advance(2);

		const greetings = said("server").split(" ");
		for (const { side, player, connected } of everyone) {
			const expected = (player.get("UserId") as number) % 2 === 0 ? "+Hud +Vip" : "+Hud";
			if (connected || said(side.name) !== "") same(said(side.name), expected, `seed ${seed}, ${side.name}`);
			const own = greetings.filter((greeting) => greeting.split("=")[0] === side.name);
			if (connected) same(own.join(), `${side.name}=true`);
			else if (said(side.name) === "") {
				assert(own.join() === "" || own.join() === `${side.name}=false`, own.join());
			}
		}
		same(complaints(), "");

		const isHeld = ({ player }: Client) => held.has(player.expose());
		let held = reachableFromLoader(session.server);
		assert(session.clients.every(isHeld), "the search should find the players who are present");
		for (const client of everyone) client.leave();
		session.advance(2);
		held = reachableFromLoader(session.server);
		same(everyone.filter(isHeld).size(), 0, "players who are still held");
		const [connections, threads] = [session.server.connections, session.server.scheduler.liveThreads()];
		const visitor = session.join();
		session.advance(2);
		visitor.leave();
		session.advance(1);
		same(session.server.connections, connections, "connections after another visit");
		same(session.server.scheduler.liveThreads(), 0, "threads after another visit");
		same(threads, 0, "threads once all have left");
	},
	3,
);

test("repeats, floods and junk on the ready remote change nothing and keep nothing", () => {
	const flood = init(`task.delay(1.5, function() for count = 1, 2000 do
		game.ReplicatedStorage.LadingClient.Ready:FireServer({ count }, string.rep("x", 100), nil, workspace)
	end end)`);
	const { session, said, complaints } = play([twoSided("Hud", { server: GREETER, client: flood })]);
	session.advance(1);
	const before = reachableFromLoader(session.server).size();
	session.advance(2);
	same(reachableFromLoader(session.server).size(), before);
	same(said("server"), "Player1=true");
	same(complaints(), "");
});

test("a client cannot claim to be ready before the server has delivered", () => {
	const { session, said } = prepare([twoSided("Hud", { server: GREETER, client: init("task.wait(3)") })]);
	session.start();
	const { side } = session.join();
	session.advance(0.5);
	side.spawn(() => (side.find("ReplicatedStorage.LadingClient.Ready")!.expose() as RemoteEvent).FireServer(1));
	session.advance(2);
	same(said("server"), "");
});
