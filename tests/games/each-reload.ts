import { census, service, testEverywhere } from "./support/each";
import { playtest } from "./support/editor";
import { same, test } from "./support/harness";
import { data, shop, SHOP } from "./support/profiles";
import { reachableFromLoader } from "./support/reachable";
import { packageOf } from "./support/sketches";

testEverywhere(
	"a reload of the shop closes and opens its scopes once, and leaves the profile alone",
	(setup) => {
		const { after, edit } = playtest([shop, data(0.1, 0.1)], setup);
		same(
			after(() => edit("Shop.Server.Initializer", `${SHOP} `)),
			"unshop:Player1=5 shop:Player1=5 | ",
		);
	},
	2,
);

test("200 reloads close and open every kind of scope once each, and leak nothing", () => {
	const source = (edition: number) =>
		service(`local function count(...) local scope = select(-1, ...)
			_G.opened = (_G.opened or 0) + 1 scope:Add(function() _G.closed = (_G.closed or 0) + 1 end) end
			context:EachPlayer(count) context:EachCharacter(count) context:EachFrame(function() return ${edition} end)
			context:EachTagged("Door", count, { Children = { Knob = "Part" } })`);
	const { session, edit, complaints } = playtest([packageOf("A", { server: source(0), client: source(0) })]);
	const door = session.server.create("Model", "Door");
	session.server.create("Part", "Knob", door);
	door.setTag("Door", true);
	door.setParent(session.server.service("Workspace"));
	const sides = [session.server, session.clients[0].side];
	const reload = (edition: number, seconds: number) => {
		for (const side of ["Server", "Client"]) edit(`A.${side}.Initializer`, source(edition));
		session.advance(seconds);
	};
	const measure = () => {
		const tables = [...(reachableFromLoader(session.server) as Set<defined>)].filter((value) =>
			typeIs(value, "table"),
		);
		return `${sides.map(census).join("; ")}; ${tables.size()} tables`;
	};
	session.advance(0.5);
	for (const edition of [1, 2]) reload(edition, 0.5);
	const before = measure();
	for (const edition of $range(3, 199)) reload(edition, 0.4);
	reload(200, 0.5);
	same(measure(), before);
	for (const { name, sharedGlobals } of sides) {
		same(sharedGlobals.get("opened"), 3 * 201, `scopes opened on ${name}`);
		same(sharedGlobals.get("closed"), 3 * 200, `scopes closed on ${name}`);
	}
	same(complaints(), "");
});
