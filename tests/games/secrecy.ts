import type { Node } from "../../headless/tree/node";
import type { Snapshot } from "../../headless/tree/snapshot";
import { Dice } from "../../headless/values/dice";
import { encodeJson } from "../../headless/values/json";
import { has, same, test } from "./support/harness";
import { ladingModel, open } from "./support/play";
import { folder, init, instance, module, packageOf, scriptOf } from "./support/sketches";

const MARKER = "CANARY";
const SPELLINGS = ["Server", "server", "SERVER", " Server", "sErVeR "];

function pick<T extends defined>(dice: Dice, options: Array<T>) {
	return options[dice.integer(0, options.size() - 1)];
}

function times<T extends defined>(count: number, make: () => T) {
	const made = new Array<T>();
	for (const _ of $range(1, count)) made.push(make());
	return made;
}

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
		if (texts.some((text) => has(text, MARKER))) leak ??= node.fullName();
	};
	const onSend = (values: unknown) => (leak ??= has(encodeJson(values), MARKER) ? "a remote call" : undefined);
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
	assert(
		session.runUntil(() => has(said("Player1"), "booted"), 5),
		`seed ${seed} did not boot: ${complaints()}`,
	);
	return leak;
}

test("no marker ever replicates, in 1,000 random games", () => {
	for (const seed of $range(1, 1000)) same(findLeak(seed), undefined, `seed ${seed}`);
});

test("the same search finds a leak when stripping is weakened", () => {
	const weaken = (from: string, to: string) => {
		const visit = (snapshot: Snapshot): Snapshot => ({
			...snapshot,
			source: snapshot.name === "strip" ? snapshot.source!.gsub(from, to)[0] : snapshot.source,
			children: snapshot.children?.map(visit),
		});
		return visit;
	};
	// Only the top level; then only Folders.
	for (const tamper of [weaken("prune%(child%)", ""), weaken(`IsA%("LuaSourceContainer"%)`, `IsA("Folder")`)]) {
		let found = false;
		for (let seed = 1; seed <= 50 && !found; seed++) found = findLeak(seed, tamper) !== undefined;
		same(found, true);
	}
});
