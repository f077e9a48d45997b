import { Create, type Context, type Root } from "@rbxts/lading";
import { boot, create, inspectApp, metadataOf, packageOf } from "../support/games";
import { folderOf, moduleOf } from "../support/instances";
import { has, journal, mentions, thrownBy } from "../support/text";

export = () => {
	it("is found beside Packages, and keeps other keys for packages to read", () => {
		let motto: unknown;
		const Packages = folderOf("Packages", [
			packageOf("A", { server: { Init: (root) => (motto = root.Settings!.Motto) } }),
		]);
		folderOf("Home", [Packages, moduleOf("settings", () => ({ default: { Motto: "hats", HotReload: false } }))]);
		Create({ Packages, StartClients: false });
		expect(motto).to.equal("hats");
	});

	it("stops the boot on a wrong type, naming each key but no config value", () => {
		const { noting, read } = journal();
		const thrown = thrownBy(() =>
			boot([packageOf("A", { server: { Init: noting("ran") } })], {
				InitTimeout: "30",
				Packages: { A: "hunter2" },
			}),
		);
		mentions(thrown, "InitTimeout must be", "Packages.A must be a table", "(bad-settings)");
		expect(has(thrown, "hunter2")).to.equal(false);
		expect(read()).to.equal("");
	});

	it("stops the boot when the module throws", () => {
		expectError("boom");
		mentions(
			thrownBy(() =>
				Create({ Packages: folderOf("Packages"), Settings: moduleOf("Settings", () => error("boom")) }),
			),
			"boom",
			"(bad-settings)",
		);
	});

	it("refuses options that are not what Create takes", () => {
		mentions(
			thrownBy(() => Create({ Packages: "Packages" } as never)),
			"Packages to be a folder",
			"(bad-options)",
		);
	});

	describe("DisabledPackages", () => {
		it("is no failure in itself", () => {
			const result = boot([packageOf("A", { needs: ["Absent"] })], { DisabledPackages: ["A"] });
			expect(`${result.outcome("A")}, ${result.problems()}`).to.equal("disabled, ");
		});

		it("skips dependents", () => {
			const result = boot([packageOf("A"), packageOf("B", { needs: ["A"] })], { DisabledPackages: ["A"] });
			mentions(result.output(), "B 1.0.0 was skipped: it needs A, and A is disabled.");
		});

		it("takes Name==Version, leaving the next newest to start", () => {
			const packages = [
				packageOf("A", { version: 1, folder: "Old" }),
				packageOf("A", { version: 2, folder: "New" }),
			];
			expect(boot(packages, { DisabledPackages: ["A==2"] }).started()).to.equal("Old");
		});

		it("warns of an entry that matches nothing", () => {
			mentions(
				boot([packageOf("Shop")], { DisabledPackages: ["Shopp"] }).output(),
				'Did you mean "Shop"?',
				"(unknown-disabled)",
			);
		});
	});

	describe("App", () => {
		it("starts only itself, those in Packages, and what they need", () => {
			const packages = [
				packageOf("Lobby", { needs: ["Data", { Name: "Extra", Optional: true }] }),
				packageOf("Data"),
				packageOf("Extra"),
				packageOf("Chat"),
				packageOf("Arena", { needs: ["Absent"] }),
			];
			const result = boot(packages, { App: "Lobby", Packages: { Chat: {} } });
			expect(`${result.started()}, ${result.outcome("Arena")}, ${result.problems()}`).to.equal(
				"Chat Data Lobby, unused, ",
			);
		});

		it("runs its AppModule last, like a hook, and only when it is the App", () => {
			const run = (settings: object) => {
				const { note, noting, read } = journal();
				const main = moduleOf(
					"Main",
					() => (_root: Root, packages: Instance, context: Context) =>
						note(`${context.Name}:${packages.Name}`),
				);
				boot(
					[
						packageOf("A", { fields: { AppModule: "Main" }, children: [main] }),
						packageOf("Z", { server: { AfterInit: noting("Z") } }),
					],
					settings,
				);
				return read();
			};
			expect(run({ App: "A", Packages: { Z: {} } })).to.equal("Z A:Packages");
			expect(run({})).to.equal("Z");
		});

		it("is an error when it names no package", () => {
			mentions(
				boot([packageOf("Lobby")], { App: "Loby" }).output(),
				'Settings.App names "Loby"',
				'Did you mean "Lobby"?',
			);
		});
	});

	describe("Strict", () => {
		it("throws a problem of the plan before any Initializer is required", () => {
			const { noting, read } = journal();
			const sound = folderOf("A", [
				metadataOf("A"),
				folderOf("Server", [moduleOf("Initializer", noting("required"))]),
			]);
			mentions(
				thrownBy(() => create([sound, packageOf("B", { needs: ["Absent"] })], { Strict: true })),
				"(missing-dependency)",
			);
			expect(read()).to.equal("");
		});

		it("throws at the first failed step, starts nothing more, and stops what had started", () => {
			const { noting, read } = journal();
			const packages = [
				packageOf("A", { server: { Shutdown: noting("stop-A") } }),
				packageOf("B", { server: { Init: () => error("boom") } }),
				packageOf("C", { server: { Init: noting("C") } }),
			];
			mentions(
				thrownBy(() => create(packages, { Strict: true })),
				"boom",
			);
			expect(read()).to.equal("stop-A");
		});

		it("lets warnings pass", () => {
			expect(boot([packageOf("A")], { Strict: true, DisabledPackages: ["B"] }).started()).to.equal("A");
		});
	});

	describe("a single module", () => {
		it("is a package if and only if Settings names it", () => {
			const { note, read } = journal();
			const module = (name: string, fields: object = {}) =>
				moduleOf(name, () => ({
					...fields,
					register: (config: { Word?: string }, _root: Root, context: Context) =>
						note(`${context.Name}=${config.Word}`),
					activate: (_root: Root, context: Context) => note(`+${context.Name}`),
				}));
			const packages = [
				module("Api", { requires: ["Db"] }),
				module("System.Mock", { replaces: "Db" }),
				module("Unnamed"),
			];
			const result = boot(packages, { Packages: { Api: { Word: "hi" }, Mock: {} } });
			expect(read()).to.equal("System.Mock=nil Api=hi +System.Mock +Api");
			expect(result.find("Api").Sides.join()).to.equal("Server");
		});
	});

	it("runs Init in Create and AfterInit in Run, once, and reports timings", () => {
		const { note, noting, read } = journal();
		const app = create([
			packageOf("A", {
				server: { Init: () => note(`Init${task.wait(0.1) > 0 ? "" : "?"}`), AfterInit: noting("AfterInit") },
			}),
		]);
		expect(`${app.Phase} ${read()}`).to.equal("created Init");
		app.Run().Run();
		expect(`${app.Phase} ${read()}`).to.equal("running Init AfterInit");
		const [init, afterInit] = inspectApp(app).find("A").Steps;
		expect(`${init.Name} ${afterInit.Name}`).to.equal("Init AfterInit");
		expect(init.Seconds >= 0.09 && afterInit.Start >= init.Start + init.Seconds).to.equal(true);
	});
};
