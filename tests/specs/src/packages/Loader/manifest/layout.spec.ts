import { Create } from "@rbxts/lading";
import { boot, inspectApp, metadataOf, packageOf } from "../support/games";
import { adopt, folderOf, moduleOf } from "../support/instances";
import { journal, mentions } from "../support/text";

export = () => {
	it("matches the parts in any case, with outer spaces", () => {
		const { noting, read } = journal();
		const side = folderOf(" server ", [moduleOf("INITIALIZER", () => ({ Init: noting("ran") }))]);
		expect(boot([folderOf("A", [adopt(metadataOf("A"), "metadata "), side])]).outcome("A")).to.equal("started");
		expect(read()).to.equal("ran");
	});

	it("takes a ModuleScript for the package and for its Server", () => {
		const { noting, read } = journal();
		const side = moduleOf("Server", () => ({}), [moduleOf("Initializer", () => ({ Init: noting("ran") }))]);
		expect(boot([moduleOf("Anything", () => ({}), [metadataOf("A"), side])]).find("Anything").Name).to.equal("A");
		expect(read()).to.equal("ran");
	});

	it("takes a package with neither side for a library", () => {
		const library = boot([packageOf("Lib", { server: false })]).find("Lib");
		expect(library.Status).to.equal("started");
		expect(library.Sides.size()).to.equal(0);
	});

	it("fails a side folder without an Initializer, on either side", () => {
		const result = boot([
			folderOf("A", [metadataOf("A"), folderOf("Server")]),
			packageOf("B", { children: [folderOf("Client")] }),
		]);
		expect(result.outcome("A")).to.equal("failed missing-initializer");
		mentions(result.message("B"), "Packages.B.Client has no Initializer");
	});

	it("fails a side folder without Metadata", () => {
		expect(boot([folderOf("A", [folderOf("Client")])]).outcome("A")).to.equal("failed missing-metadata");
	});

	it("fails a package with two Metadata modules or two Initializers for a side", () => {
		const second = folderOf("server", [moduleOf("Initializer", () => ({}))]);
		const result = boot([
			packageOf("A", { children: [adopt(metadataOf("A"), "metadata")] }),
			packageOf("B", { children: [second] }),
		]);
		expect(`${result.outcome("A")}, ${result.outcome("B")}`).to.equal(
			"failed duplicate-part, failed duplicate-part",
		);
	});

	it("searches folders that only group packages", () => {
		expect(boot([folderOf("Ui", [folderOf("Menus", [packageOf("Pause")])])]).started()).to.equal("Ui/Menus/Pause");
	});

	it("passes over libraries and stray instances in silence", () => {
		const stray = moduleOf("Net", () => error("must not run"), [folderOf("Server")]);
		const result = boot([
			folderOf("_Index", [folderOf("X", [moduleOf("Server", () => ({})), moduleOf("Client", () => ({}))])]),
			folderOf("node_modules", [folderOf("Y", [moduleOf("metadata", () => ({}))])]),
			stray,
			new Instance("Part"),
			packageOf("A"),
		]);
		expect(result.app.Report().Packages.size()).to.equal(1);
		expect(result.problems()).to.equal("");
	});

	it("names each package that it does not find as one", () => {
		const initializer = () => moduleOf("Initializer", () => ({}));
		const cases: Array<[Instance, string]> = [
			[
				adopt(new Instance("Actor"), "Combat", [packageOf("X")]),
				"Combat.X looks like a package, but is not started, as it is inside the Actor Combat",
			],
			[
				adopt(new Instance("Model"), "Map", [folderOf("Deep", [packageOf("X", { server: false })])]),
				"inside the Model Map",
			],
			[folderOf("_Index", [packageOf("X")]), "inside _Index"],
			[folderOf("node_modules", [packageOf("X")]), "inside node_modules"],
			[moduleOf("Group", () => ({}), [packageOf("X")]), "inside the ModuleScript Group"],
			[moduleOf("X", () => ({}), [folderOf("Server", [initializer()])]), "it has no Metadata"],
			[folderOf("X", [initializer()]), "it has no Metadata"],
			[folderOf("X", [moduleOf("Metdata", () => ({}))]), "its Metadata is named Metdata"],
		];
		for (const [holder, reason] of cases) {
			const result = boot([holder, packageOf("A")]);
			expect(`${result.started()} ${result.problems()}`).to.equal("A passed-over");
			mentions(result.output(), reason);
		}
		expect(boot([packageOf("A", { children: [packageOf("Inner")] })]).problems()).to.equal("nested-package");
	});

	it("fails both of two packages at one path, across Packages folders too", () => {
		const folders = [
			folderOf("One", [packageOf("A", { folder: "X" })]),
			folderOf("Two", [packageOf("B", { folder: "X" }), packageOf("C")]),
		];
		const result = inspectApp(
			Create({ Packages: folders, Settings: { HotReload: false }, StartClients: false }).Run(),
		);
		expect(result.problems()).to.equal("duplicate-path duplicate-path");
		expect(result.started()).to.equal("C");
	});

	it("loads lading_packages from beside Packages, with its aliases for the game's own packages only", () => {
		const own = folderOf("Packages", [packageOf("Game", { needs: ["OldUi"] })]);
		const installed = folderOf("lading_packages", [
			moduleOf("_Aliases", () => ({ OldUi: { Name: "Ui", Version: "1.4.0" } })),
			packageOf("Ui", { version: "1.4.0", folder: "Ui1", server: false }),
			packageOf("Ui", { version: "2.0.0", folder: "Ui2", server: false }),
			packageOf("Stranger", { needs: ["OldUi"] }),
		]);
		folderOf("Home", [own, installed]);
		const result = inspectApp(Create({ Packages: own, Settings: { HotReload: false }, StartClients: false }).Run());
		expect(result.chosen("Game")).to.equal("Ui1");
		expect(result.outcome("Stranger")).to.equal("failed missing-dependency");
	});

	it("reports a list of installed packages that cannot be read", () => {
		expect(boot([moduleOf("_Aliases", () => [1])]).problems()).to.equal("bad-aliases");
	});

	it("warns of a Packages folder that replicates", () => {
		const Packages = folderOf("Exposed");
		Packages.Parent = game.GetService("Lighting");
		const problems = inspectApp(
			Create({ Packages, Settings: { HotReload: false }, StartClients: false }),
		).problems();
		Packages.Destroy();
		expect(problems).to.equal("packages-exposed");
	});
};
