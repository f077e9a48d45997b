// A player's actions as data: listed, refused, done in another run, and printed as the lines of a spec.
import type { Action } from "../../headless-jobs/play-specs/actions/action";
import { InstancePath } from "../../headless-jobs/play-specs/actions/instance-path";
import { listActions, perform, whyRefused } from "../../headless-jobs/play-specs/actions/perform";
import { printAction } from "../../headless-jobs/play-specs/actions/print-action";
import { join } from "../../headless-jobs/play-specs/arrivals";
import { createBareWorld } from "../../headless-jobs/play-specs/create-bare-world";
import { findClientHandle } from "../../headless-jobs/play-specs/play-client";
import { handleOf } from "../../headless-jobs/play-specs/play-server";
import { vector3 } from "../../headless/datatypes/Vector3";
import { pack } from "../../headless/values/varargs";
import { mentions, same, test } from "./support/harness";
import { ladingModel } from "./support/play";
import { service } from "./support/scripts";
import { scriptOf } from "./support/sketches";

const NET = `local Lading = require(game.ReplicatedStorage:WaitForChild("Lading"))
	local nothing = Lading.Schema.nothing()
	return Lading.Messages(script, { Tip = Lading.ToServer(nothing), News = Lading.ToClient(nothing) })`;

const SERVER = `require(game.ReplicatedStorage.Net)
	local say = Instance.new("RemoteEvent") say.Name, say.Parent = "Say", game.ReplicatedStorage
	say.OnServerEvent:Connect(function(_, ...) print("heard", select("#", ...), ...) end)
	for name, x in { Pad = 5, Far = 500 } do
		local part = Instance.new("Part", workspace) part.Name, part.Position = name, Vector3.new(x, 3, 0)
		Instance.new("ProximityPrompt", part).Triggered:Connect(function() print("triggered", name) end)
	end
	Instance.new("TextChatCommand", game:GetService("TextChatService")).PrimaryAlias = "/give"`;

const CLIENT = `local screen = Instance.new("ScreenGui", game.Players.LocalPlayer.PlayerGui) screen.ResetOnSpawn = false
	Instance.new("UIListLayout", screen)
	for index, text in { "Buy", "Twin", "Twin", "Hidden" } do
		local button = Instance.new("TextButton", screen)
		button.Text, button.Size, button.Visible = text, UDim2.fromOffset(99, 20), text ~= "Hidden"
		button.Activated:Connect(function() print("clicked", index) end)
	end
	game:GetService("ContextActionService"):BindAction("Use", function(_, state) print("used", state.Name) end, false, Enum.KeyCode.E)`;

function begin() {
	const printed = new Array<string>();
	const world = createBareWorld({
		seed: 1,
		signals: "deferred",
		place: [
			service("ServerScriptService", [ladingModel([]), scriptOf("Main", SERVER)]),
			service("ReplicatedStorage", [{ className: "ModuleScript", name: "Net", source: NET }]),
			service("StarterPlayer", [service("StarterPlayerScripts", [scriptOf("Main", CLIENT, "Local")])]),
		],
		onLine: ({ text }) => printed.push(text),
	});
	const player = join(world, world.startServer(world.options.firstPlace), {});
	world.clock.wait(1);
	/** What the spec did and the game printed, while `act` ran and for a second more. */
	const outputOf = (act: () => void): string => {
		printed.clear();
		act();
		world.clock.wait(1);
		return printed.join("\n").gsub("table: 0x%x+", "table")[0];
	};
	/** Runs a printed line as a spec would. A function that is given to `Run` takes the played side's `game`. */
	const runLine = (line: string): void => {
		const { globals } = player.client.side;
		const source = line.gsub("function%(%)", "function(game)")[0];
		const ann = findClientHandle(player, (server) => handleOf(world, server));
		const environment = { ann, math, Enum: globals.get("Enum"), Vector3: globals.get("Vector3") };
		lune.luau.load(source, { debugName: "line", environment, injectGlobals: false })();
	};
	return { player, outputOf, runLine };
}

const { player } = begin();
const listed = listActions(player);
const oddValues: Action = {
	call: "Fire",
	remote: "Say",
	values: pack(
		undefined,
		"it's \x22\xff\n",
		-math.huge,
		0 / 0,
		vector3(1, 2.5, 3),
		[true],
		{ A: 1, end: 2 },
		new Map([[5, 6]]),
		new InstancePath(player.server.session.server.find("Workspace.Pad")!),
	),
};

test("a player's actions are those that could be done now, one for each target", () => {
	const countOf = (call: Action["call"]) => listed.filter((action) => action.call === call).size();
	same(countOf("Click"), 3, "not the hidden button");
	same(countOf("MoveTo"), 2, "both parts that have a prompt");
	same(countOf("Trigger"), 1, "only the prompt in reach");
	same(countOf("Send"), 1, "only the message that goes to the server");
	same(countOf("AcceptPrompt"), 0, "no purchase prompt is open");
	const lines = listed.map((action) => printAction(action, "ann", "luau")).join("\n");
	mentions(lines, `ann:Chat("/give")`, `ann:Click("Buy")`, `ann:Fire("Say")`, `ann:Send("Net.Tip")`, "ann:Leave()");
});

test("an action says why it is refused", () => {
	mentions(whyRefused(player, { call: "Click", button: "Hidden" })!, "is not Visible");
	mentions(whyRefused(player, { call: "Click", button: "Twin" })!, "several fit");
});

test("an action that was listed in one run does the same in another as its printed line does", () => {
	const [byData, byLine] = [begin(), begin()];
	const isLast = ({ call }: Action) => call === "MoveTo" || call === "Leave";
	const inOrder = [
		oddValues,
		...listed.filter((action) => !isLast(action)),
		...listed.filter(isLast).sort((a, b) => a.call > b.call),
	];
	const outputs = inOrder.map((action) => {
		const line = printAction(action, "ann", "luau");
		const output = byData.outputOf(() => perform(byData.player, action));
		same(
			byLine.outputOf(() => byLine.runLine(line)),
			output,
			line,
		);
		return output;
	});
	mentions(
		outputs.join("\n"),
		"heard 9 nil it's",
		"clicked 1",
		"clicked 2",
		"clicked 3",
		"used Begin",
		"triggered Pad",
		"> leave",
	);
});

test("an action prints itself in TypeScript, as lines that tests/specs compiles", () => {
	const compiled = lune.fs.readFile(
		`${lune.process.args[1]}`.gsub("Lading%.rbxm$", "tests/specs/src/packages/Loader/support/play-types.ts")[0],
	);
	const clicks = listed.filter(({ call }) => call === "Click");
	for (const action of [clicks[0], clicks[2], listed.find(({ call }) => call === "Press")!, oddValues]) {
		mentions(compiled, `\t${printAction(action, "ann", "typescript")}`);
	}
});
