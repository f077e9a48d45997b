import { mentions, same, test } from "./support/harness";
import { netSource } from "./support/net";
import { ladingModel, open, play } from "./support/play";
import { announcing, init, instance, module, packageOf, scriptOf, twoSided } from "./support/sketches";

const clientScript = (source: string) =>
	instance("StarterPlayer", "StarterPlayer", [
		instance("StarterPlayerScripts", "StarterPlayerScripts", [scriptOf("Start", source, "Local")]),
	]);

test("with StartClients = false, the game's own script chooses the moment", () => {
	const bootstrap = `require(script.Parent.Loader).Create({ Packages = script.Parent.Packages, StartClients = false }):Run()`;
	const start = `task.wait(2) local Lading = require(game.ReplicatedStorage:WaitForChild("LadingClient"):WaitForChild("Loader"))
		local app = Lading.StartClient() print(app == Lading.StartClient(), app:Report().Packages[1].Status)`;
	const { session, said } = play([twoSided("A")], { bootstrap, services: [clientScript(start)] });
	same(said("Player1"), "");
	session.advance(2);
	same(said("Player1"), "+A true started");
});

test("StartClient says within seconds that no server has booted", () => {
	const library = ladingModel([]).children!.filter(({ name }) => name === "Loader" || name === "include");
	const { session, complaints } = open([
		instance("ReplicatedStorage", "ReplicatedStorage", library),
		clientScript(`require(game.ReplicatedStorage.Loader).StartClient()`),
	]);
	session.start();
	session.join();
	session.advance(6);
	mentions(complaints("Player1"), "no server has booted", "(no-server)");
});

test("app:Shutdown stops the clients too", () => {
	const bootstrap = `local app = require(script.Parent.Loader).Create({ Packages = script.Parent.Packages }):Run() task.wait(0.5) app:Shutdown()`;
	const { said } = play([twoSided("A"), twoSided("B", { needs: `"A"` })], { bootstrap });
	for (const side of ["server", "Player1"]) same(said(side), "+A +B -B -A", side);
});

test("packages can deliver themselves, with a clone of PackageHandlerModule under a script that has no parent", () => {
	const handler = `local module, packages = script:WaitForChild("PackageHandler"), script:WaitForChild("Packages")
		task.wait() script.Parent = nil
		local handler = require(module)
		handler.LoadPackages(handler.GetPackages(packages:GetChildren()), "Client", "root")`;
	const server = `return function(root, _, context) context:OnPlayer(function(player)
		local handler, packages = script.Parent.Parent.Handler:Clone(), Instance.new("Folder")
		for _, stripped in root.PackageHandler.StripPackages(root.PackageHandler.GetPackages(root.Packages, "Client"), "Server") do stripped.Parent = packages end
		packages.Name, packages.Parent = "Packages", handler
		root.PackageHandlerModule:Clone().Parent = handler
		handler.Parent = player.PlayerGui
		handler.Disabled = false
	end) end`;
	const children = [{ ...scriptOf("Handler", handler, "Local"), properties: { Disabled: true } }];
	const hidden = twoSided("Hidden", { server: announcing("", "Audience = function() return true end") });
	const { said, complaints } = play(
		[
			packageOf("Core", { server, children }),
			packageOf("Ui", { client: `return { { RunOrder = 1, Function = print } }` }),
			hidden,
			twoSided("Needy", { needs: `"Hidden"` }),
		],
		{
			settings: "DeliverToClients = false",
		},
	);
	same(said("Player1"), "root", complaints());
	mentions(complaints(), "Hidden 1.0.0 was not started", "(audience-undeliverable)");
});

test("a client goes on hearing after the script that called StartClient is destroyed", () => {
	const start = `local Lading = require(game.ReplicatedStorage:WaitForChild("LadingClient"):WaitForChild("Loader"))
		task.delay(DELAY, script.Destroy, script) Lading.StartClient()`;
	const net = netSource("Ping = Lading.ToClient(S.nothing())");
	const pinger = packageOf("A", {
		children: [module("Net", net)],
		server: init(`local Net = require(script.Parent.Parent.Net) task.delay(3, Net.Ping.Broadcast, Net.Ping)`),
		client: init(`require(script.Parent.Parent.Net).Ping:On(context, function() print("heard") end)`),
	});
	const bootstrap = `require(script.Parent.Loader).Create({ Packages = script.Parent.Packages, StartClients = false }):Run()`;
	// The script is destroyed during the boot, and then after the boot.
	for (const delay of ["0", "1"]) {
		const services = [clientScript(start.gsub("DELAY", delay)[0])];
		const { session, said } = play([pinger], { bootstrap, services });
		session.advance(3);
		same(said("Player1"), "heard", `destroyed after ${delay} s`);
	}
});
