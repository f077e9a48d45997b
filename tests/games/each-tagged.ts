import { vector3 } from "../../headless/datatypes/Vector3";
import { moveTo } from "../../headless/player/world";
import { onServer, service, testEverywhere } from "./support/each";
import { has, mentions, same, test } from "./support/harness";
import { loadedModules, play, type Setup } from "./support/play";
import { instance, packageOf } from "./support/sketches";

const ANNOUNCE = `print("+" .. door.Name) scope:Add(function() print("-" .. door.Name) end)`;

function watching(options: string, setup: Setup = {}, body = ANNOUNCE) {
	const source = service(`local S = Lading.Schema
		_G.doors = context:EachTagged("Door", function(door, scope) ${body} end, ${options})`);
	const played = play([packageOf("Doors", { server: source, client: source })], setup);
	/** Asserts what both sides say as a result of `act`. */
	const says = (expected: string, act: Parameters<typeof onServer>[1], seconds?: number) => {
		played.lines.clear();
		onServer(played.session, act, seconds);
		for (const side of ["server", "Player1"]) same(played.said(side), expected, `${side}, seed ${setup.seed}`);
	};
	return { ...played, says };
}

testEverywhere("a tag that arrives before the children opens once they are there", (setup) => {
	const { says, complaints } = watching(
		`{ Class = "Model", Children = { Knob = "BasePart" } }`,
		setup,
		`assert(door.Knob) ${ANNOUNCE}`,
	);
	let [door, knob] = [] as Array<Instance>;
	says("", (game_, make) => (door = make("Model", "A", game_.Workspace, "Door")));
	says("", (_, make) => (knob = make("Part", "Part", door)));
	says("+A", () => (knob.Name = "Knob"));
	says("-A", () => (knob.Parent = undefined));
	says("+A", () => (knob.Parent = door));
	says("-A", () => door.Destroy());
	says("+B", (game_, make) => {
		const whole = make("Model", "B", undefined, "Door");
		make("Part", "Knob", whole);
		whole.Parent = game_.Workspace;
	});
	same(complaints(), "");
});

testEverywhere("a child that is swapped within a frame is a new opening", (setup) => {
	const { session, said } = watching(`{ Children = { Knob = "Part" } }`, setup);
	let door: Instance;
	onServer(session, (game_, make) => make("Part", "Knob", (door = make("Model", "A", game_.Workspace, "Door"))));
	onServer(session, (_, make) => {
		door.ClearAllChildren();
		make("Part", "Knob", door);
	});
	for (const side of ["server", "Player1"]) same(said(side), "+A -A +A", side);
});

testEverywhere("a template in storage is passed over in silence, until it or a clone is in the world", (setup) => {
	const { says, complaints } = watching(`{ Class = "Part" }`, setup);
	let template: Instance;
	says(
		"",
		(game_, make) => {
			template = make("Part", "A", game_.GetService("ReplicatedStorage"), "Door");
			make("Folder", "Wrong", game_.GetService("ReplicatedStorage"), "Door");
		},
		6,
	);
	same(complaints(), "");
	says("+A", (game_) => (template.Clone().Parent = game_.Workspace));
	says("+A", (game_) => (template.Parent = game_.Workspace));
	says("-A", (game_) => (template.Parent = game_.GetService("ReplicatedStorage")));
});

testEverywhere(
	"a model that streams out and in is closed and opened once each time, and is never named",
	(setup) => {
		for (const mode of ["Default", "Atomic"]) {
			const workspace = {
				...instance("Workspace", "Workspace"),
				properties: { StreamingEnabled: true, StreamingTargetRadius: 100 },
			};
			const { session, said, complaints } = watching(`{ Children = { Knob = "Part" } }`, {
				...setup,
				services: [workspace],
			});
			onServer(
				session,
				(game_, make) => {
					const door = make("Model", "A", undefined, "Door");
					(door as unknown as Record<string, unknown>).ModelStreamingMode = mode;
					make("Part", "Knob", door);
					door.Parent = game_.Workspace;
				},
				2,
			);
			// This door never comes near enough to stream in.
			onServer(session, (game_, make) => {
				const far = make("Model", "Far", undefined, "Door");
				make("Part", "Knob", far).Position = vector3(-5000, 0, 0);
				far.Parent = game_.Workspace;
			});
			for (const x of [5000, 0, 5000, 0]) {
				same(moveTo(session.clients[0], vector3(x, 5, 0)), undefined);
				session.advance(7);
			}
			same(said("server"), "+A +Far", `the server, with ${mode}`);
			same(said("Player1"), "+A -A +A -A +A", `the client, with ${mode}`);
			same(complaints(), "", mode);
		}
	},
	2,
);

testEverywhere(
	"a thread that closes its own scope is ended",
	(setup) => {
		const body = `scope:Add(task.spawn(function() while task.wait() do print("burn") door:RemoveTag("Door") end end))`;
		const { session, said } = watching("nil", setup, body);
		onServer(session, (game_, make) => make("Part", "A", game_.Workspace, "Door"));
		same(said("server"), "burn");
	},
	1,
);

test("an instance that is untagged as it gets its default is not opened", () => {
	const { session, said } = watching(`{ Attributes = { Speed = { Type = S.number(), Default = 4 } } }`, {
		signals: "immediate",
	});
	onServer(session, (game_, make) => {
		const door = make("Part", "A", undefined, "Door");
		door.AttributeChanged.Connect(() => door.RemoveTag("Door"));
		door.Parent = game_.Workspace;
	});
	same(said("server"), "");
});

test("by default, what is under a Player counts too", () => {
	const { session, said } = watching("nil");
	onServer(session, (game_, make) => make("Folder", "A", game_.GetService("Players").GetPlayers()[0], "Door"));
	same(said("server"), "+A");
});

test("Under chooses other ancestors", () => {
	const { says } = watching(`{ Under = game.ReplicatedStorage }`);
	says("+B", (game_, make) => {
		make("Part", "A", game_.Workspace, "Door");
		make("Part", "B", game_.GetService("ReplicatedStorage"), "Door");
	});
});

testEverywhere("a tag that is removed and added while the function yields gives each opening one closing", (setup) => {
	const body = `_G.n = (_G.n or 0) + 1 local n = _G.n print("+" .. n) task.wait(1) scope:Add(function() print("-" .. n) end) return n`;
	const { session, says } = watching("nil", setup, body);
	let door: Instance;
	const result = () => (session.server.sharedGlobals.get("doors") as { Get(subject: Instance): unknown }).Get(door);
	says("+1", (game_, make) => (door = make("Part", "A", game_.Workspace, "Door")));
	same(result(), undefined);
	says(
		"+2 -1",
		() => {
			const retag = (own: Instance) => {
				own.RemoveTag("Door");
				own.AddTag("Door");
			};
			retag(door);
			// A client is sent only the tags with which the frame ends, so it does the same by itself.
			const [{ side }] = session.clients;
			side.spawn(() => retag(side.find("Workspace.A")!.expose()));
		},
		2,
	);
	same(result(), 2);
	says("-2", () => door.RemoveTag("Door"));
	same(result(), undefined);
});

testEverywhere(
	"attributes get their defaults, and one that stops fitting closes the scope",
	(setup) => {
		const options = `{ Attributes = { Speed = { Type = S.number(0, 10), Default = 4 }, Key = S.string(9) } }`;
		const { says, complaints } = watching(options, setup, `print(door:GetAttribute("Speed")) ${ANNOUNCE}`);
		let door: Instance;
		says("", (game_, make) => (door = make("Part", "A", game_.Workspace, "Door")));
		says("4 +A", () => door.SetAttribute("Key", "red"));
		says("", () => door.SetAttribute("Speed", 5));
		says("-A", () => door.SetAttribute("Speed", 11), 6);
		mentions(
			complaints("server"),
			`Workspace.A has the tag "Door"`,
			"its attribute Speed is 11, but must be from 0 to 10",
		);
		says("1 +A", () => door.SetAttribute("Speed", 1));
	},
	2,
);

test("what still does not fit after 5 s is named once with the reason, and a crowd is counted", () => {
	const { session, complaints, lines } = watching(`{ Class = "Model", Children = { Knob = "Part" } }`);
	onServer(
		session,
		(game_, make) => {
			make("Part", "A", game_.Workspace, "Door");
			make("Folder", "Knob", make("Model", "B", game_.Workspace, "Door"));
			for (const _ of $range(1, 100)) make("Model", "C", game_.Workspace, "Door");
		},
		4,
	);
	same(complaints(), "");
	session.advance(20);
	mentions(
		complaints("server"),
		"it is a Part, but must be a Model",
		"its Knob is a Folder, but must be a Part",
		"it has no child named Knob. Nor have 97 more.",
	);
	same(lines.filter(({ side }) => side === "server").size(), 5);
});

test("a throw is reported and stops no other, and cleanups go newest first, each waiting for the last", () => {
	const body = `for n = 1, 3 do scope:Add(function() task.wait(n / 10) print(door.Name .. n) end) end assert(door.Name == "B", "jammed")`;
	const { says, complaints } = watching("nil", {}, body);
	const doors = new Array<Instance>();
	says("", (game_, make) => ["A", "B"].forEach((name) => doors.push(make("Part", name, game_.Workspace, "Door"))));
	mentions(complaints("server"), "Doors 1.0.0: its EachTagged threw", "jammed");
	for (const door of doors) {
		says(`${door.Name}3 ${door.Name}2 ${door.Name}1`, () => door.Destroy(), 1);
	}
});

test("mistaken options are refused at the call", () => {
	for (const [options, complaint] of [
		[`{ class = "Part" }`, 'needs options among Class, Under, Attributes, Children, but got "class"'],
		[`{ Under = "Workspace" }`, "Under to be an instance"],
		[`{ Children = { "Knob" } }`, "the keys of Children to be names"],
		[`{ Attributes = { Speed = "number" } }`, "Attributes.Speed to be a schema"],
		[
			`{ Attributes = { Speed = { Type = S.number(0, 1), Default = 2 } } }`,
			"Attributes.Speed.Default to fit its Type",
		],
	]) {
		mentions(watching(options).complaints(), complaint);
	}
});

test("a class that Roblox does not know is named at once, though nothing has the tag", () => {
	const { complaints } = watching(`{ Class = "Modle", Children = { Knob = "BasePart", Sign = "Decl" } }`);
	mentions(complaints("server"), `"Modle"`, `"Decl"`, "(unknown-class)");
	same(has(complaints(), "BasePart"), false);
});

test("a game with only an Init loads neither Each, schemas, reloading nor the Adonis forms", () => {
	const { session } = play([packageOf("A", { server: service(""), client: service("") })]);
	for (const side of [session.server, session.clients[0].side]) {
		const names = loadedModules(side);
		mentions(names, "lading.lifecycle");
		for (const part of ["each", "schema", "reload", "compat", ...(side.isServer ? [] : ["manifest", "plan"])]) {
			same(has(names, `lading.${part}`), false, part);
		}
	}
});

test("a game that follows players and tags loads no schema until it has Attributes, and does nothing on a frame", () => {
	const source = service(`context:EachCharacter(print) context:EachTagged("Door", print, { Class = "Part" })`);
	const { session } = play([packageOf("A", { server: source, client: source })]);
	for (const side of [session.server, session.clients[0].side]) {
		const names = loadedModules(side);
		same(has(names, "lading.each"), true, `each is loaded on ${side.name}`);
		same(has(names, "lading.schema"), false, `schema is loaded on ${side.name}`);
		same(has(names, "lading.messages"), false, `messages is loaded on ${side.name}`);
		same(side.service("RunService").isHeard("Heartbeat"), false, `Heartbeat is heard on ${side.name}`);
		same(side.scheduler.liveThreads(), 0, `threads on ${side.name}`);
	}
});
