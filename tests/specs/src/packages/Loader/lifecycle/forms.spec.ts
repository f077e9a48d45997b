import type { Context, Root } from "@rbxts/lading";
import { boot, metadataOf, packageOf } from "../support/games";
import { folderOf, moduleOf } from "../support/instances";
import { journal, mentions, thrownBy } from "../support/text";

export = () => {
	it("calls a standard hook with Root, the Packages folder and its Context", () => {
		let seen = "";
		const folder = packageOf("A", {
			version: 1.2,
			server: {
				Init: (root, packages, { Name, Version, Folder }) =>
					(seen = `${root.PackagesFolder === packages} ${Name} ${Version} ${Folder.Parent === packages}`),
			},
		});
		boot([folder]);
		expect(seen).to.equal("true A 1.2.0 true");
	});

	it("gives Adonis forms a table keyed by name and version as written", () => {
		let keyed: Map<string, Instance> | undefined;
		const folder = packageOf("A", {
			version: 1.0,
			server: (_root: Root, packages: Map<string, Instance>, context: Context) =>
				(keyed = context.Name === "A" ? packages : undefined),
		});
		boot([folder]);
		expect(keyed!.get("A==1")).to.equal(folder);
	});

	it("puts every form on one timeline", () => {
		const { noting, read } = journal();
		const step = (RunOrder: number) => ({ RunOrder, Function: noting(`A${RunOrder}`) });
		boot([
			packageOf("A", { server: [step(3), step(1), step(0), step(1.5), step(2)] }),
			packageOf("B", { server: { Init: noting("B1"), AfterInit: noting("B2") } }),
			packageOf("C", { server: { register: noting("C1"), activate: noting("C2") } }),
			packageOf("D", { server: noting("D1") }),
		]);
		expect(read()).to.equal("A0 A1 B1 C1 D1 A1.5 A2 B2 C2 A3");
	});

	it("reads a default export", () => {
		const { noting, read } = journal();
		boot([
			packageOf("A", { server: { default: { Init: noting("table") } } }),
			packageOf("B", { server: { default: noting("function") } }),
		]);
		expect(read()).to.equal("table function");
	});

	it("suggests the nearest hook, and lets the package start", () => {
		const outputFor = (server: Record<string, unknown>) => boot([packageOf("A", { server })]).output();
		mentions(outputFor({ init: () => {} }), '"init"', 'Did you mean "Init"?', "(unknown-hook)");
		mentions(outputFor({ Init: () => {}, Afterinit: () => {} }), 'Did you mean "AfterInit"?');
		mentions(outputFor({ Start: () => {} }), '"Start"');
		mentions(outputFor({ Init: () => {}, Shutdwon: () => {} }), 'Did you mean "Shutdown"?');
		expect(outputFor({})).to.equal("");
		expect(outputFor({ Init: () => {}, Register: () => {}, Unit: 1 })).to.equal("");
	});

	it("warns of an Adonis step without a Function, and runs the others", () => {
		const { noting, read } = journal();
		const result = boot([packageOf("A", { server: [{ RunOrder: 1, Function: noting("one") }, { RunOrder: 2 }] })]);
		expect(`${read()} ${result.outcome("A")} ${result.problems()}`).to.equal("one started unknown-hook");
	});

	it("takes tables that throw at a key they do not know", () => {
		const strict = <T extends object>(fields: T) => setmetatable(fields, { __index: () => error("no such key") });
		expect(boot([packageOf("A", { server: strict({ Init: () => strict({}) }) })]).problems()).to.equal("");
	});

	it("fails an Initializer that returns something else", () => {
		const numeric = folderOf("A", [metadataOf("A"), folderOf("Server", [moduleOf("Initializer", () => 5)])]);
		const result = boot([numeric, packageOf("B", { server: { Init: "soon" } as never })]);
		mentions(result.message("A"), "it returns a number", "(bad-initializer)");
		mentions(result.message("B"), "its Init is a string");
	});

	it("shares one Root, with Adonis's fields", () => {
		const roots = new Array<Root>();
		const server = { Init: (root: Root) => roots.push(root) };
		const packages = [
			packageOf("A", { server }),
			packageOf("B", { server }),
			packageOf("Off"),
			packageOf("Broken", { server: { Init: () => error("x") } }),
		];
		boot(packages, { DisabledPackages: ["Off"], Verbose: true });
		const [root, again] = roots;
		expect(root).to.equal(again);
		for (const field of "Warn Error Print DebugWarn AppName Globals Libraries LibraryObjects PackageHandler PackageHandlerModule PackagesFolder Settings".split(
			" ",
		)) {
			assert(field in root, field);
		}
		expect(root.Verbose).to.equal(true);
		expect(root.Packages.map(({ Name }) => Name).join(" ")).to.equal("A B");
		mentions(
			thrownBy(() => root.Error("boom")),
			`:: ${root.AppName} :: boom`,
		);
	});

	it("runs each step in its package's memory category", () => {
		const { note, read } = journal();
		const hook = () => note((debug as unknown as { getmemorycategory: () => string }).getmemorycategory());
		boot([packageOf("Shop", { server: { Init: hook, AfterInit: hook, Shutdown: hook } })]).app.Shutdown();
		expect(read()).to.equal("Shop Shop Shop");
	});
};
