import { vector3 } from "../../headless/datatypes/Vector3";
import { moveTo } from "../../headless/player/world";
import { onServer, service, testEverywhere } from "./support/each";
import { has, mentions, same, test } from "./support/harness";
import { play, type Setup } from "./support/play";
import { instance, packageOf } from "./support/sketches";

const ANNOUNCE = `print("+" .. door.Name) scope:Add(function() print("-" .. door.Name) end)`;

function watching(options: string, setup: Setup = {}, body = ANNOUNCE) {
	const source = service(`local S = Lading.Schema
		_G.doors = context:EachTagged("Door", function(door, scope) ${body} end, ${options})`);
	const played = play([packageOf("Doors", { server: source, client: source })], setup);
	/** What each side said as a result. They must agree. */
	const after = (act: Parameters<typeof onServer>[1], seconds?: number) => {
		played.lines.clear();
		onServer(played.session, act, seconds);
		same(played.said("Player1"), played.said("server"), `seed ${setup.seed}`);
		return played.said("server");
	};
	return { ...played, after };
}

testEverywhere("a tag that arrives before the children opens once they are there", (setup) => {
	const { after, complaints } = watching(
		`{ Class = "Model", Children = { Knob = "BasePart" } }`,
		setup,
		`assert(door.Knob) ${ANNOUNCE}`,
	);
	let [door, knob] = [] as Array<Instance>;
	same(
		after((game_, make) => (door = make("Model", "A", game_.GetService("Workspace"), "Door"))),
		"",
	);
	same(
		after((_, make) => (knob = make("Part", "Part", door))),
		"",
	);
	same(
		after(() => (knob.Name = "Knob")),
		"+A",
	);
	same(
		after(() => (knob.Parent = undefined)),
		"-A",
	);
	same(
		after(() => (knob.Parent = door)),
		"+A",
	);
	same(
		after(() => door.Destroy()),
		"-A",
	);
	same(
		after((game_, make) => {
			const whole = make("Model", "B", undefined, "Door");
			make("Part", "Knob", whole);
			whole.Parent = game_.GetService("Workspace");
		}),
		"+B",
	);
	same(complaints(), "");
});

testEverywhere("a child that is swapped within a frame is a new opening", (setup) => {
	const { session, said } = watching(`{ Children = { Knob = "Part" } }`, setup);
	let door: Instance;
	onServer(session, (game_, make) =>
		make("Part", "Knob", (door = make("Model", "A", game_.GetService("Workspace"), "Door"))),
	);
	onServer(session, (_, make) => {
		door.ClearAllChildren();
		make("Part", "Knob", door);
	});
	same(`${said("server")} | ${said("Player1")}`, "+A -A +A | +A -A +A");
});

testEverywhere("a template in storage is passed over in silence, until it or a clone is in the world", (setup) => {
	const { after, complaints } = watching(`{ Class = "Part" }`, setup);
	let template: Instance;
	same(
		after((game_, make) => {
			template = make("Part", "A", game_.GetService("ReplicatedStorage"), "Door");
			make("Folder", "Wrong", game_.GetService("ReplicatedStorage"), "Door");
		}, 6),
		"",
	);
	same(complaints(), "");
	same(
		after((game_) => (template.Clone().Parent = game_.GetService("Workspace"))),
		"+A",
	);
	same(
		after((game_) => (template.Parent = game_.GetService("Workspace"))),
		"+A",
	);
	same(
		after((game_) => (template.Parent = game_.GetService("ReplicatedStorage"))),
		"-A",
	);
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
					door.Parent = game_.GetService("Workspace");
				},
				2,
			);
			// This one is never near.
			onServer(session, (game_, make) => {
				const far = make("Model", "Far", undefined, "Door");
				make("Part", "Knob", far).Position = vector3(-5000, 0, 0);
				far.Parent = game_.GetService("Workspace");
			});
			for (const x of [5000, 0, 5000, 0]) {
				same(moveTo(session.clients[0], vector3(x, 5, 0)), undefined);
				session.advance(7);
			}
			same(`${said("server")} | ${said("Player1")} | ${complaints()}`, "+A +Far | +A -A +A -A +A | ", mode);
		}
	},
	2,
);

testEverywhere(
	"a thread that closes its own scope is ended",
	(setup) => {
		const body = `scope:Add(task.spawn(function() while task.wait() do print("burn") door:RemoveTag("Door") end end))`;
		const { session, said } = watching("nil", setup, body);
		onServer(session, (game_, make) => make("Part", "A", game_.GetService("Workspace"), "Door"));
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
		door.Parent = game_.GetService("Workspace");
	});
	same(said("server"), "");
});

test("Under chooses other ancestors", () => {
	const { after } = watching(`{ Under = game.ReplicatedStorage }`);
	same(
		after((game_, make) => {
			make("Part", "A", game_.GetService("Workspace"), "Door");
			make("Part", "B", game_.GetService("ReplicatedStorage"), "Door");
		}),
		"+B",
	);
});

testEverywhere("a tag that is removed and added while the function yields gives each opening one closing", (setup) => {
	const body = `_G.n = (_G.n or 0) + 1 local n = _G.n print("+" .. n) task.wait(1) scope:Add(function() print("-" .. n) end) return n`;
	const { session, after } = watching("nil", setup, body);
	let door: Instance;
	const result = () => (session.server.sharedGlobals.get("doors") as { Get(subject: Instance): unknown }).Get(door);
	same(
		after((game_, make) => (door = make("Part", "A", game_.GetService("Workspace"), "Door"))),
		"+1",
	);
	same(result(), undefined);
	same(
		after(() => {
			door.RemoveTag("Door");
			door.AddTag("Door");
		}, 2),
		"+2 -1",
	);
	same(result(), 2);
	same(
		after(() => door.RemoveTag("Door")),
		"-2",
	);
	same(result(), undefined);
});

testEverywhere(
	"attributes get their defaults, and one that stops fitting closes the scope",
	(setup) => {
		const options = `{ Attributes = { Speed = { Type = S.number(0, 10), Default = 4 }, Key = S.string(9) } }`;
		const { after, complaints } = watching(options, setup, `print(door:GetAttribute("Speed")) ${ANNOUNCE}`);
		let door: Instance;
		same(
			after((game_, make) => (door = make("Part", "A", game_.GetService("Workspace"), "Door"))),
			"",
		);
		same(
			after(() => door.SetAttribute("Key", "red")),
			"4 +A",
		);
		same(
			after(() => door.SetAttribute("Speed", 5)),
			"",
		);
		same(
			after(() => door.SetAttribute("Speed", 11), 6),
			"-A",
		);
		mentions(
			complaints("server"),
			`Workspace.A has the tag "Door"`,
			"its attribute Speed is 11, but must be from 0 to 10",
		);
		same(
			after(() => door.SetAttribute("Speed", 1)),
			"1 +A",
		);
	},
	2,
);

test("what still does not fit after 5 s is named once with the reason, and a crowd is counted", () => {
	const { session, complaints, lines } = watching(`{ Class = "Model", Children = { Knob = "Part" } }`);
	onServer(
		session,
		(game_, make) => {
			make("Part", "A", game_.GetService("Workspace"), "Door");
			make("Folder", "Knob", make("Model", "B", game_.GetService("Workspace"), "Door"));
			for (const _ of $range(1, 100)) make("Model", "C", game_.GetService("Workspace"), "Door");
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
	const { after, complaints } = watching("nil", {}, body);
	const doors = new Array<Instance>();
	after((game_, make) =>
		["A", "B"].forEach((name) => doors.push(make("Part", name, game_.GetService("Workspace"), "Door"))),
	);
	mentions(complaints("server"), "Doors 1.0.0: its EachTagged threw", "jammed");
	for (const door of doors) {
		same(
			after(() => door.Destroy(), 1),
			`${door.Name}3 ${door.Name}2 ${door.Name}1`,
		);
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

const ticking = (name: string, body: string, needs = "", event = "nil") =>
	packageOf(name, { needs, server: service(`context:EachFrame(function(deltaTime) ${body} end, ${event})`) });

test("frame hooks run in start order on one connection, under their labels, whoever throws or yields", () => {
	const late = `return { AfterInit = function(_, _, context) context:EachFrame(function() print("Z") end) end }`;
	const { session, lines, said, complaints } = play(
		[
			ticking("A", `print("A") error("boom")`, `"Z"`),
			ticking("B", `print("B") task.wait(100)`),
			ticking("C", `print(math.round(1 / deltaTime))`),
			ticking("D", `print("Stepped" .. math.round(1 / deltaTime))`, "", `"Stepped"`),
			packageOf("Z", { server: late }),
		],
		{},
		0,
	);
	same(complaints().gsub("its EachFrame threw", "")[1], 1);
	const labels = new Array<string>();
	session.server.onProfile = (label) => labels.push(label);
	lines.clear();
	session.step();
	same(`${said("server")}, ${labels.join("")}`, "Stepped60 Z A B 60, DZABC");
	same(session.server.connections - play([packageOf("A")], {}, 0).session.server.connections, 2);
	session.close();
	same(session.server.service("RunService").isHeard("Heartbeat"), false);
});

test("a client's event is refused on the server", () => {
	mentions(
		play([ticking("A", "", "", `"RenderStepped"`)]).complaints(),
		"one of this side's events",
		'"RenderStepped"',
	);
});

test("a game that uses none of this loads none of it", () => {
	const { session } = play([packageOf("A", { server: service(""), client: service("") })]);
	for (const side of [session.server, session.clients[0].side]) {
		const loaded = side.root
			.descendants()
			.filter((node) => node.info.name === "ModuleScript" && side.modules.valueOf(node) !== undefined);
		const names = loaded.map((node) => node.fullName()).join(" ");
		mentions(names, "lading.lifecycle.");
		for (const part of ["each", "schema", "reload", ...(side.isServer ? [] : ["plan.create-plan"])]) {
			same(has(names, `lading.${part}`), false, part);
		}
	}
});
