// Holds the engine to what live Roblox servers were recorded to do. Each file of `recordings` is named after one
// recording in chteau/rbx-native, and states its facts through support/Check.luau. All run under the recorded timing.
import { click, press, typeInto } from "../../headless/player/input";
import type { Client } from "../../headless/network/client";
import { expectNode } from "../../headless/tree/node-of";
import type { Snapshot } from "../../headless/tree/snapshot";
import { decodeJson } from "../../headless/values/json";
import { mentions, same, test } from "./support/harness";
import { open } from "./support/play";
import { service } from "./support/scripts";
import { instance, module, scriptOf } from "./support/sketches";

const SECONDS = 30;
const [ROOT] = lune.process.args[1].gsub("[^/\\]*$", "");
const read = (path: string) => lune.fs.readFile(`${ROOT}tests/games/${path}.luau`);

/** The recordings that were made with deferred signals. The rest had immediate ones. */
const { deferred } = decodeJson(lune.fs.readFile(`${ROOT}tests/games/support/recordings.json`)) as {
	deferred: Array<string>;
};

const marker = (name: string, kind: Parameters<typeof scriptOf>[2]) => scriptOf(name, `_G.${name} = true`, kind);

/** What a recording needs in its place from the start, by the service that holds it. */
const CONTENTS: Record<string, Record<string, Array<Snapshot>> | undefined> = {
	GuiRuntime: {
		StarterGui: [{ ...instance("ScreenGui", "Kept"), properties: { ResetOnSpawn: false } }],
		ReplicatedStorage: [scriptOf("Counter", `_G.runs = (_G.runs or 0) + 1`, "Local")],
	},
	JoinTimeline: {
		ReplicatedFirst: [
			scriptOf("First", `game.Loaded:Wait() _G.atLoaded = workspace:GetAttribute("Early")`, "Local"),
		],
		Workspace: [
			scriptOf(
				"Stopwatch",
				`task.delay(0.1, workspace.SetAttribute, workspace, "Early", true)
				local player = game.Players.PlayerAdded:Wait()
				local joinedAt, hadCharacter = time(), player.Character ~= nil
				player.CharacterAdded:Wait()
				_G.join = { HadCharacter = hadCharacter, SpawnedAfter = time() - joinedAt }`,
			),
		],
	},
	ReplicationOrder: {
		ReplicatedFirst: [
			scriptOf("First", `_G.first = { game:IsLoaded(), workspace:FindFirstChild("Floor") ~= nil }`, "Local"),
		],
		Workspace: [
			instance("Part", "Floor"),
			marker("ClientInWorkspace", "Client"),
			marker("LocalInWorkspace", "Local"),
		],
		ReplicatedStorage: [
			marker("LegacyInStorage", "Legacy"),
			marker("ServerInStorage", "Server"),
			marker("ClientInStorage", "Client"),
		],
	},
	Streaming: {
		Workspace: [instance("Folder", "Probes", [instance("Part", "Spawned"), instance("StringValue", "Label")])],
		ReplicatedFirst: [
			scriptOf("First", `game.Loaded:Wait() _G.atLoaded = workspace.Probes:GetChildren()`, "Local"),
		],
	},
	ScriptLimits: {
		ReplicatedStorage: ["Chicken", "Egg", "Broken", "Empty"].map((name) =>
			module(name, read(`support/modules/${name}`)),
		),
	},
};

const WORKSPACE_SETTINGS: Record<string, Snapshot["properties"]> = {
	Streaming: { StreamingEnabled: true, StreamingTargetRadius: 256 },
};

/** How long the server runs before its player comes. In other recordings the player is there from the start. */
const SECONDS_BEFORE_JOIN: Record<string, number | undefined> = { JoinTimeline: 1.63 };

function placeFor(recording: string): Array<Snapshot> {
	const play = (side: string) =>
		`require(game.ReplicatedStorage.Check).Play(require(game.ReplicatedStorage.Recording).${side})`;
	const contents = CONTENTS[recording] ?? {};
	const shared = [
		module("Check", read("support/Check")),
		module("Scenery", read("support/Scenery")),
		module("Recording", read(`recordings/${recording}`)),
		instance("RemoteEvent", "Meeting"),
	];
	const place = [
		service("ReplicatedStorage", [...shared, ...(contents.ReplicatedStorage ?? [])]),
		service("ServerScriptService", [scriptOf("Main", play("Server"))]),
		service("StarterPlayer", [service("StarterPlayerScripts", [scriptOf("Main", play("Client"), "Local")])]),
	];
	for (const [name, children] of pairs(contents)) {
		const properties = name === "Workspace" ? WORKSPACE_SETTINGS[recording] : undefined;
		if (name !== "ReplicatedStorage") place.push({ ...service(name, children), properties });
	}
	return place;
}

/** Does with the player's hands what a recording has asked for. */
function act(client: Client, [action, target, text]: Array<unknown>): string | undefined {
	if (action === "Press") return press(client, target);
	return action === "Click"
		? click(client, expectNode(target))
		: typeInto(client, expectNode(target), text as string);
}

const counts = { recordings: 0, agree: 0, differ: 0 };

function replay(recording: string) {
	const signals = deferred.includes(recording) ? "deferred" : "immediate";
	const { session, complaints } = open(placeFor(recording), { timing: "recorded", signals });
	const actions = new Array<Array<unknown>>();
	let unfinished = 2;
	const referee = {
		Judge: (fact: string, isDifference: boolean, failure?: string) => {
			counts[isDifference ? "differ" : "agree"]++;
			test(`${recording}${isDifference ? " differs" : ""}: ${fact}`, () =>
				assert(failure === undefined, failure));
		},
		Act: (action: Array<unknown>) => actions.push(action),
		Finish: () => unfinished--,
	};
	session.server.sharedGlobals.set("Referee", referee);
	const secondsAlone = SECONDS_BEFORE_JOIN[recording];
	if (secondsAlone !== undefined) {
		session.start();
		session.advance(secondsAlone);
	}
	const client = session.join();
	client.side.sharedGlobals.set("Referee", referee);
	if (secondsAlone === undefined) session.start();
	const refusals = new Array<string>();
	const hasFinished = session.runUntil(() => {
		const refusal = actions.isEmpty() ? undefined : act(client, actions.shift()!);
		if (refusal !== undefined) refusals.push(refusal);
		return unfinished === 0;
	}, SECONDS);
	counts.recordings++;
	test(`${recording} is played to its end`, () => {
		same(refusals.join("\n"), "");
		assert(hasFinished, complaints());
	});
}

for (const file of lune.fs.readDir(`${ROOT}tests/games/recordings`).sort()) replay(file.gsub("%.luau$", "")[0]);

test("the manual gives these counts", () => {
	const { recordings, agree, differ } = counts;
	mentions(
		lune.fs.readFile(`${ROOT}docs/headless.md`),
		`${agree + differ} facts from ${recordings} recordings, and agrees with ${agree}`,
	);
});
