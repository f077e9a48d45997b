import { countIn, has, mentions, same, test } from "./support/harness";
import { play, received } from "./support/play";
import { announcing, init, instance, module, packageOf, twoSided } from "./support/sketches";

const FIRST_ONLY = "Audience = function(player) task.wait(0.2) return player.UserId == -1 end";

test("players outside an Audience get neither the package, what requires it, nor its library, and an optional import gives them nil", () => {
	const { session, said, complaints } = play(
		[
			twoSided("Admin", { needs: `"Console"`, server: announcing("", FIRST_ONLY) }),
			packageOf("Console", { children: [module("Api", "return 1")] }),
			twoSided("Bans", { needs: `"Admin"` }),
			twoSided("Hud", {
				needs: `{ Name = "Admin", Optional = true }`,
				client: init(`print("Hud", context:Import("Admin") ~= nil)`),
			}),
		],
		{},
		2,
	);
	same(said("Player1"), "+Admin +Bans Hud true", complaints());
	same(said("Player2"), "Hud false");
	same(received(session.clients[1].side), "Hud Hud.Client Hud.Client.Initializer Hud.Metadata");
});

test("a rank or a role is no answer from a service, and a plain table is warned of one", () => {
	const gated = (name: string, answer: string, wrap = "") =>
		twoSided(name, { server: `return ${wrap}({ Audience = function() return ${answer} end })` });
	const service = "require(game.ReplicatedStorage.Lading).Service";
	const { said, complaints } = play(
		[
			gated("A", "0", service),
			gated("B", `"Guest"`, service),
			gated("C", "0"),
			gated("D", "2"),
			gated("E", "nil", service),
		],
		{},
		2,
	);
	same(said("Player1"), "+D");
	for (const start of [
		"A 1.0.0: its Audience returned 0 for Player1",
		`B 1.0.0: its Audience returned "Guest"`,
		"C 1.0.0",
	]) {
		mentions(complaints(), start, "(bad-audience)");
	}
	same(countIn(complaints(), "(loose-audience)"), 1, "warnings of a plain table");
	same(has(complaints(), "E 1.0.0"), false);
});

test("a server-only package's Audience limits those that require it", () => {
	const { said } = play(
		[packageOf("Gate", { server: `return { ${FIRST_ONLY} }` }), twoSided("Panel", { needs: `"Gate"` })],
		{},
		2,
	);
	same(said("Player1"), "+Panel", "in the Audience");
	same(said("Player2"), "", "outside the Audience");
});

test("an Audience that throws or never answers means no, and the client still boots", () => {
	const gated = (name: string, body: string) =>
		twoSided(name, { server: `return { Audience = function() ${body} end }` });
	const { session, said, complaints } = play(
		[gated("A", `error("boom")`), gated("B", "coroutine.yield()"), twoSided("C")],
		{ settings: "InitTimeout = 2" },
	);
	session.advance(2);
	same(said("Player1"), "+C");
	mentions(complaints("server"), "its Audience threw", "boom", "its Audience was cancelled");
});

test("UpdateAudience sends and starts the package on a new yes, once, and cannot unsend it", () => {
	const server = init(
		`context:Remote("Ping").OnServerEvent:Connect(print)
		context:OnPlayer(function(player) player.AttributeChanged:Connect(function() context:UpdateAudience(player) end) end)`,
		`Audience = function(player) return player:GetAttribute("Rank") == "admin" end`,
	);
	const client = init(`print("+Admin") context:Remote("Ping"):FireServer()`);
	const { session, said, complaints } = play(
		[twoSided("Admin", { server, client }), twoSided("Hud", { server: "return {}" })],
		{},
		2,
	);
	for (const rank of ["guest", "admin", "guest", "admin"]) {
		session.clients[1].player.setAttribute("Rank", rank);
		session.advance(1);
	}
	same(said("Player1"), "+Hud", "the player who was never admitted");
	same(said("Player2"), "+Hud +Admin", complaints());
	same(said("server"), "Player2", "who fired the remote");
});

test("a game that clears PlayerGui itself does not keep the client from booting", () => {
	const sweeper = init(
		`context:OnPlayer(function(player) for _ = 1, 20 do task.wait() player.PlayerGui:ClearAllChildren() end end)`,
		FIRST_ONLY,
	);
	const { session, said, complaints } = play([twoSided("Admin", { server: sweeper })]);
	session.advance(1);
	same(said("Player1"), "+Admin");
	same(complaints(), "");
});

test("an Audience that would limit nothing fails its package", () => {
	const refuse = "function() return false end";
	const slips = [
		`Init = print, Audiance = ${refuse}`,
		`register = print, audience = ${refuse}`,
		`default = {}, Audience = ${refuse}`,
		`{ RunOrder = 1, Function = print }, Audience = ${refuse}`,
	];
	const { session, said, complaints } = play([
		...slips.map((slip, index) => twoSided(`P${index}`, { server: `return { ${slip} }` })),
		packageOf("OnClient", { client: announcing("", `Audience = ${refuse}`) }),
	]);
	same(has(received(session.clients[0].side), "P"), false);
	same(said("Player1"), "");
	mentions(complaints("Player1"), "(misplaced-audience)");
});

test("a ScreenGui in a package with an Audience is not drawn from PlayerGui, and is sent again if a respawn takes it", () => {
	const { session, said } = play([
		twoSided("Admin", {
			server: `return { ${FIRST_ONLY} }`,
			client: init("print(context.Folder.Panel.Enabled)"),
			children: [instance("ScreenGui", "Panel")],
		}),
	]);
	const panels = () => session.clients[0].player.descendants().filter(({ name }) => name === "Panel");
	same(said("Player1"), "true", "Enabled, in the package's folder");
	same(panels()[0].get("Enabled"), false, "Enabled, in PlayerGui");
	panels()[0].destroy();
	session.advance(1);
	same(said("Player1"), "true", "the package has started only once");
	same(panels().size(), 1, "copies in PlayerGui");
});

test("a client that has cleared its own PlayerGui still gets a later yes", () => {
	const server = init(
		`context:OnPlayer(function(player) task.wait(0.7) _G.open = true context:UpdateAudience(player) end)`,
		"Audience = function() return _G.open end",
	);
	const { session, said } = play([
		twoSided("Vip", { server }),
		packageOf("Sweeper", { client: init("game.Players.LocalPlayer.PlayerGui:ClearAllChildren()") }),
	]);
	session.advance(1);
	same(said("Player1"), "+Vip");
});

test("WaitForClient throws inside an Audience", () => {
	const server = `local saved return { Init = function(_, _, context) saved = context end, Audience = function(player) return saved:WaitForClient(player) end }`;
	mentions(play([twoSided("A", { server })]).complaints(), "(client-wait)");
});

test("a client can isolate a package whose server takes its Audience from Metadata", () => {
	const client = `return { AfterInit = function(_, _, context)
		if _G.isIsolated then return end
		_G.isIsolated = true
		print(require(game.ReplicatedStorage.Lading).Isolate(context.Folder).Context.Name)
	end }`;
	const server = "return { Audience = require(script.Parent.Parent.Metadata).Audience }";
	const { said, complaints } = play([
		packageOf("A", { fields: "Audience = function() return true end", server, client }),
	]);
	same(said("Player1"), "A", complaints());
});
