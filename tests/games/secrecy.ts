import type { Node } from "../../headless/tree/node";
import type { Snapshot } from "../../headless/tree/snapshot";
import { Dice } from "../../headless/values/dice";
import { has, same, test } from "./support/harness";
import { netPackage, netSource, RAW_REMOTE, withNet } from "./support/net";
import { ladingModel, open } from "./support/play";
import { pick, times } from "./support/random-leaves";
import { folder, init, instance, module, packageOf, scriptOf } from "./support/sketches";

const MARKER = "CANARY";
const SPELLINGS = ["Server", "server", "SERVER", " Server", "sErVeR "];

function secret(dice: Dice): Snapshot {
	return pick<Snapshot>(dice, [
		module("Code", `return "${MARKER}"`),
		folder(MARKER),
		{ ...instance("StringValue", "Text"), properties: { Value: MARKER } },
		{ ...folder("Noted"), attributes: new Map([["Note", MARKER]]) },
		folder("Deeper", [module("Code", `return "${MARKER}"`)]),
	]);
}

function serverFolder(dice: Dice, classes: Array<string>): Snapshot {
	const className = pick(dice, classes);
	const source = has(className, "Script") ? `return "${MARKER}"` : undefined;
	return {
		className,
		name: pick(dice, SPELLINGS),
		source,
		properties: className === "Script" ? { Disabled: true } : {},
		children: times(dice.integer(1, 2), () => secret(dice)),
	};
}

function sharedTree(dice: Dice, depth: number): Snapshot {
	const children = times(dice.integer(0, 2), () =>
		depth > 0 && dice.fraction() < 0.6
			? sharedTree(dice, depth - 1)
			: serverFolder(dice, ["Folder", "ModuleScript", "Script", "LocalScript"]),
	);
	if (dice.fraction() < 0.2) {
		children.push(module("Thing.spec", `return "${MARKER}"`), {
			...scriptOf("Tool", `print("${MARKER}")`),
			properties: { Disabled: true },
		});
		children.push({
			className: "Folder",
			name: pick(dice, ["Helpers.spec", "helpers.spec"]),
			children: [secret(dice)],
		});
	}
	return { className: pick(dice, ["Folder", "Model", "ModuleScript"]), name: "Shared", source: "return 1", children };
}

/** A package that must not be sent, for one reason or another. Its name is a marker too. */
function withheld(dice: Dice, index: number) {
	const name = `${MARKER}${index}`;
	const remote = `context:Remote("${MARKER}")`;
	const client = `return { name = "${MARKER}" }`;
	return pick(dice, [
		[packageOf(name, { server: init(remote) })],
		[packageOf(name, { children: [secret(dice)] })],
		[packageOf(name, { client, server: init(`context:Remote("Buy") error("${MARKER}")`) })],
		[packageOf(name, { client, needs: `"Absent"` })],
		[
			packageOf(name, { client, server: init(remote, "Audience = function() return false end") }),
			packageOf(`${name}b`, { client, server: init(remote), needs: `"${name}"` }),
		],
		[packageOf(name, { client, server: `return { Audience = function() error("${MARKER}") end }` })],
	]);
}

/** Packages with messages. Whatever is marked is for Player2, or for nobody. */
function messaging(dice: Dice) {
	const messages = (name: string, first: string) =>
		`${name}Own = Lading.State(S.array(S.string(9), 9), { "${first}" }), ${name}Parties = Lading.StateMap(S.string(20), S.string(20), 9), ${name}Note = Lading.ToClient(S.string(9), { Unreliable = ${dice.fraction() < 0.3} })`;
	const eachFrame = (body: string) => `context:EachFrame(function() ${body} end)`;
	// A secret key and a secret value, each changed in every way. Player1 is shut out of the last before it is secret.
	const parties = `local Parties, tick = Net.Parties, tostring(time() // 0.01)
		Parties:Set("open", tick) Parties:Set("${MARKER}", tick, { second }) Parties:Set("${MARKER}", "again")
		Parties:Set("secret", "${MARKER}", { second }) Parties:Update("secret", function(text) return text .. tick end)
		Parties:Set("${MARKER} for nobody", tick, {}) if tick % 2 == 0 then Parties:Remove("${MARKER}") end
		Parties:Set("shut", "shared", Players:GetPlayers()) Net.Note:Broadcast("") Parties:Set("shut", "${MARKER}", { second })`;
	// An exploiter asks for every state again, and for the secret entries by name.
	const probe = `for id = 1, 6 do local remote = ${RAW_REMOTE}
		remote:FireServer("resend", id) remote:FireServer("resend", id, { "CAN" .. "ARY", "secret", "shut" }) end`;
	const forSecond = `local second = Players:FindFirstChild("Player2") if not second then return end
		Net.Own:Set({ "for all" }) Net.Own:SetFor(second, { "for all", "${MARKER}" }) Net.Note:Send(second, "${MARKER}")
		Net.Note:SendTo({ second }, "${MARKER}") Net.Note:BroadcastExcept(Players.Player1, "${MARKER}")
		${parties}`;
	const tellAll = `Net.${MARKER}Own:Set({ "${MARKER}", tostring(time() // 0.01) }) Net.${MARKER}Note:Broadcast("${MARKER}")
		for _, player in Players:GetPlayers() do Net.${MARKER}Note:Send(player, "${MARKER}") end`;
	const children = [folder("Shared", [module("Net", netSource(messages(MARKER, MARKER)))])];
	const admin = (server: string, client?: string) => packageOf("Admin", { server, client, children });
	const talking = `${tellAll} ${eachFrame(tellAll)}`;
	const audience = `Audience = function(player) task.wait(${dice.fraction() / 10}) return player.Name == "Player2" end`;
	return [
		netPackage("Bank", messages("", ""), eachFrame(forSecond), probe),
		pick(dice, [
			admin(withNet(talking, audience), withNet()),
			admin(withNet(talking)),
			admin(withNet(`${talking} task.wait(0.2) error("fails")`), withNet()),
		]),
	];
}

/** Every text in a remote's arguments, with its buffers read as text. */
function textOf(value: unknown): string {
	if (!typeIs(value, "table")) return typeIs(value, "buffer") ? buffer.tostring(value) : tostring(value);
	return [...(value as Map<unknown, unknown>)].map(([key, item]) => `${textOf(key)} ${textOf(item)}`).join(" ");
}

function hasMessages(seed: number) {
	return seed % 7 === 0;
}

function randomGame(seed: number) {
	const dice = new Dice(seed);
	const packages = [
		packageOf("Off", { client: `return "${MARKER}"` }),
		packageOf("Tables", { children: [secret(dice)] }),
	];
	for (const index of $range(1, dice.integer(1, 2))) {
		const children = [
			sharedTree(dice, 3),
			...times(dice.integer(0, 2), () =>
				serverFolder(dice, ["Folder", "ModuleScript", "Model", "Configuration"]),
			),
		];
		const server = `local key = "${MARKER}" return { Audience = ${dice.fraction() < 0.3 ? "function() return true end" : "nil"} }`;
		const fields = `Config = { Key = { Type = "string", Default = "" } }`;
		packages.push(
			packageOf(`Sent${index}`, {
				children,
				server,
				fields,
				needs: `{ Name = "Tables", Side = "Server" }`,
				client: init(`print("booted")`),
			}),
		);
	}
	for (const index of $range(1, dice.integer(0, 2))) {
		for (const hidden of withheld(dice, index)) packages.push(hidden);
	}
	if (hasMessages(seed)) for (const talker of messaging(dice)) packages.push(talker);
	return ladingModel(packages, {
		settings: `Token = "${MARKER}", DisabledPackages = { "Off" }, Packages = { Sent1 = { Key = "${MARKER}" } }`,
	});
}

/** Plays a game, and returns the first marked thing that ever replicated. */
function findLeak(seed: number, tamper: (snapshot: Snapshot) => Snapshot = (snapshot) => snapshot) {
	let leak: string | undefined;
	const onReplicate = (node: Node) => {
		const texts = [node.name, node.source ?? "", ...node.tags];
		for (const values of [node.properties, node.attributes]) {
			for (const [, value] of values) if (typeIs(value, "string")) texts.push(value);
		}
		const isSecondsOwn = has(node.fullName(), "Players.Player2.PlayerGui");
		if (!isSecondsOwn && texts.some((text) => has(text, MARKER))) leak ??= node.fullName();
	};
	const onSend = (values: unknown, player: Node) => {
		if (player.name === "Player1" && has(textOf(values), MARKER)) leak ??= "a remote call";
	};
	const options = {
		seed,
		onReplicate,
		onSend,
		studio: seed % 5 === 0,
		signals: seed % 2 === 0 ? "deferred" : "immediate",
		scriptTimeout: math.huge,
	} as const;
	const { session, said, complaints } = open(
		[instance("ServerScriptService", "ServerScriptService", [tamper(randomGame(seed))])],
		options,
	);
	session.start();
	session.join();
	if (hasMessages(seed)) session.join();
	assert(
		session.runUntil(() => has(said("Player1"), "booted"), 5),
		`seed ${seed} did not boot: ${complaints()}`,
	);
	if (hasMessages(seed)) session.advance(0.1);
	return leak;
}

test("no marker ever replicates, in 500 random games", () => {
	for (const seed of $range(1, 500)) same(findLeak(seed), undefined, `seed ${seed}`);
});

test("the search for markers finds a leak when stripping, an audience, a player's own state or an entry's list is weakened", () => {
	const weaken = (name: string, from: string, to: string) => {
		const visit = (snapshot: Snapshot): Snapshot => ({
			...snapshot,
			source: snapshot.name === name ? snapshot.source?.gsub(from, to)[0] : snapshot.source,
			children: snapshot.children?.map(visit),
		});
		return visit;
	};
	const tampers = {
		"stripping only the top level": weaken("planning", "prune%(child%)", ""),
		"stripping only Folders": weaken("planning", `IsA%("LuaSourceContainer"%)`, `IsA("Folder")`),
		"ignoring the Audience": weaken("server", "isSentTo%(peer.player%)", "hasStarted()"),
		"ignoring an entry's list": weaken(
			"server",
			"local function isFor%(players, player%)",
			"%0 do return true end",
		),
		"sharing a player's own state": weaken("server", "= self.shared", "= select(2, next(self.own)) or self.shared"),
	};
	for (const [weakness, tamper] of pairs(tampers)) {
		let found = false;
		for (let seed = 7; seed <= 350 && !found; seed += 7) found = findLeak(seed, tamper) !== undefined;
		same(found, true, `a leak from ${weakness}`);
	}
});
