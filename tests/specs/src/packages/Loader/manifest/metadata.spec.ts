import { Version } from "@rbxts/lading";
import { boot, packageOf } from "../support/games";
import { folderOf, moduleOf } from "../support/instances";
import { has, nextLine, mentions, waitForever } from "../support/text";

const withMetadata = (name: string, body: (own: Instance) => unknown) => folderOf(name, [moduleOf("Metadata", body)]);

export = () => {
	it("does without Package, which a Metadata in JSON or TOML cannot give", () => {
		const fields = { Name: "A", Version: "1.0.0", Description: "", Author: "", Dependencies: [] };
		expect(boot([folderOf("A", [moduleOf("Metadata", () => fields)])]).outcome("A")).to.equal("started");
		mentions(
			boot([packageOf("A", { fields: { Package: "A" } })]).message("A"),
			"Package must be the package's folder",
		);
	});

	it("names the folder and every missing or wrong field in one message", () => {
		const result = boot([withMetadata("Shop", () => ({ Name: 5, Version: "one", Dependencies: "Core" }))]);
		expect(result.problems()).to.equal("bad-metadata");
		const fields = [
			"Name must",
			"Version must",
			"Description is missing",
			"Author is missing",
			"Dependencies must",
		];
		mentions(result.message("Shop"), "Packages.Shop.Metadata", ...fields);
	});

	it("keeps unknown fields for other packages to read", () => {
		const folder = packageOf("A", { fields: { Theme: "dark" } });
		expect(boot([folder]).problems()).to.equal("");
		expect((require(folder.FindFirstChild("Metadata") as ModuleScript) as { Theme: string }).Theme).to.equal(
			"dark",
		);
	});

	it("reads a default export", () => {
		const fields = { Name: "A", Version: 1, Description: "", Author: "", Dependencies: [] };
		expect(
			boot([withMetadata("A", (own) => ({ default: { ...fields, Package: own.Parent } }))]).outcome("A"),
		).to.equal("started");
	});

	it("reads every way of writing a version", () => {
		const cases: Array<[unknown, string]> = [
			[1, "1.0.0"],
			["1.0", "1.0.0"],
			["v1.0.0", "1.0.0"],
			[1.1, "1.1.0"],
			["1.10", "1.10.0"],
			["2.0.0-rc.1+7", "2.0.0-rc.1"],
		];
		for (const [version, normal] of cases) {
			expect(boot([packageOf("A", { version })]).find("A").Version).to.equal(normal);
		}
	});

	it("refuses what is not a version", () => {
		for (const version of [-1, 0 / 0, math.huge, "", "1.2.3.4", "01.2.3", "1.2-rc", "1.x", true]) {
			expect(boot([packageOf("A", { version })]).outcome("A")).to.equal("failed bad-metadata");
		}
	});

	it("gives the user's line when Metadata throws, and skips its dependents", () => {
		expectError("boom");
		let line = "";
		const result = boot([
			withMetadata("Data", () => {
				line = nextLine();
				error("boom");
			}),
			packageOf("Shop", { needs: ["Data^2"] }),
		]);
		expect(result.outcome("Data")).to.equal("failed load-error");
		mentions(result.message("Data"), "boom", line, "Also skipped, because they need Data: Shop.");
	});

	it("gives up on Metadata that never returns", () => {
		const result = boot([withMetadata("Slow", waitForever), packageOf("Other")], { InitTimeout: 0.1 });
		expect(result.outcome("Slow")).to.equal("failed timeout");
		mentions(result.message("Slow"), "its Metadata", "Packages.Slow.Metadata");
		expect(result.started()).to.equal("Other");
	});

	it("takes LoaderVersion as a minimum within its major", () => {
		const outcome = (LoaderVersion: string) => boot([packageOf("A", { fields: { LoaderVersion } })]).outcome("A");
		expect(outcome(Version)).to.equal("started");
		expect(outcome("0.0.1")).to.equal("started");
		expect(outcome("0.999")).to.equal("failed loader-version");
		expect(outcome("1.0")).to.equal("failed loader-version");
	});

	it("refuses paths that lead to no module, and a KeepOnClient into its own Server", () => {
		const message = (fields: object) => boot([packageOf("A", { fields })]).message("A");
		mentions(
			message({ LibModule: "Shared/Api" }),
			'LibModule is "Shared/Api", but the package has no ModuleScript there',
		);
		mentions(message({ AppModule: "Server" }), "AppModule");
		mentions(message({ KeepOnClient: ["server/Secrets"] }), "KeepOnClient cannot");
	});

	it("suggests the key that a dependency table meant", () => {
		mentions(
			boot([packageOf("A", { needs: [{ Name: "B", Optionl: true }] })]).message("A"),
			'Did you mean "Optional"?',
		);
	});

	describe("garbage", () => {
		const cyclic = new Map<unknown, unknown>();
		cyclic.set(1, cyclic).set("Name", cyclic);
		const hostile = setmetatable({}, { __index: () => error("hostile"), __tostring: () => error("hostile") });
		const simple: Array<defined> = [
			true,
			false,
			0 / 0,
			-1,
			"",
			" ",
			"%",
			"==",
			"{path}",
			string.char(255),
			"x".rep(5000),
			() => {},
			script,
			Vector3.one,
			cyclic,
			hostile,
		];
		const garbage = [
			...simple,
			...simple.map((value) => [value]),
			...simple.map((value) => ({ key: value })),
			new Map([[true, 1]]),
		];
		const expectCatalogued = (text: string) => {
			assert(text === "" || text.match("^%[Lading%].*%([%l-]+%)$")[0] !== undefined, text);
			assert(!has(text, "@rbxts"), text);
		};

		it("in any Metadata field gives a catalogue message, and leaves the rest running", () => {
			const fields =
				"Name Version Description Author Package Dependencies Replaces Conflicts LibModule AppModule LoaderVersion Config KeepOnClient";
			for (const field of fields.split(" ")) {
				const packages = garbage.map((value, index) => packageOf(`P${index}`, { fields: { [field]: value } }));
				const result = boot([...packages, packageOf("Sound")]);
				expect(result.outcome("Sound")).to.equal("started");
				expect(has(result.problems(), "bad-metadata")).to.equal(true);
				for (const { Message } of result.app.Report().Problems) expectCatalogued(Message);
			}
		});

		it("in any key of a dependency table or a config rule does the same", () => {
			const sketches = new Array<object>();
			for (const value of simple) {
				for (const key of "Name As MinVersion MaxVersion Optional Side Registry".split(" ")) {
					sketches.push({ Dependencies: [{ Name: "Sound", [key]: value }] });
				}
				for (const key of ["Type", "Default", "Client"]) {
					sketches.push({ Config: { Key: { Type: "table", Client: true, [key]: value } } });
				}
			}
			const result = boot(
				[
					...sketches.map((fields, index) => packageOf(`P${index}`, { fields, client: true })),
					packageOf("Sound"),
				],
				{ DeliverToClients: true },
			);
			expect(result.outcome("Sound")).to.equal("started");
			for (const { Message } of result.app.Report().Problems) expectCatalogued(Message);
			result.app.Shutdown();
		});

		it("in any Settings key gives a catalogue message", () => {
			for (const key of "Packages DisabledPackages App Namespace Strict InitTimeout Concurrent HotReload Verbose".split(
				" ",
			)) {
				let refused = 0;
				for (const value of garbage) {
					const [booted, result] = pcall(() => boot([packageOf("A")], { [key]: value }));
					expectCatalogued(booted ? result.output() : tostring(result));
					if (booted) result.app.Shutdown();
					else refused++;
				}
				assert(refused > 0, key);
			}
		});
	});
};
