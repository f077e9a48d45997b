import { service } from "./support/each";
import { countIn, mentions, same, test } from "./support/harness";
import { play } from "./support/play";
import { packageOf } from "./support/sketches";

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
	same(countIn(complaints(), "its EachFrame threw"), 1, "reports of the error");
	const labels = new Array<string>();
	session.server.onProfile = (label) => labels.push(label);
	lines.clear();
	session.step();
	same(said("server"), "Stepped60 Z A B 60", "one frame's hooks");
	same(labels.join(""), "DZABC", "their labels");
	same(
		session.server.connections - play([packageOf("A")], {}, 0).session.server.connections,
		2,
		"connections, one for each event",
	);
	session.close();
	same(session.server.service("RunService").isHeard("Heartbeat"), false);
});

test("an async hook that throws is reported once", () => {
	const body = `return _G.LadingRuntime.Promise.delay(0.1):andThen(function() error("late") end)`;
	const { complaints, lines } = play([ticking("A", body)], {}, 0);
	mentions(complaints(), "its EachFrame threw", "late");
	same(lines.size(), 1);
});

test("a client's event is refused on the server", () => {
	mentions(
		play([ticking("A", "", "", `"RenderStepped"`)]).complaints(),
		"one of this side's events",
		'"RenderStepped"',
	);
});

test("a client has each of its events, and the hook gets the time of a frame", () => {
	const events = ["PreAnimation", "PreSimulation", "PostSimulation", "PreRender", "RenderStepped"];
	const hook = (event: string) => `context:EachFrame(function(deltaTime) _G.${event} = deltaTime end, "${event}")`;
	const { session } = play([packageOf("A", { client: service(events.map(hook).join(" ")) })]);
	for (const event of events) {
		same(math.round(1 / (session.clients[0].side.sharedGlobals.get(event) as number)), 60, event);
	}
});
