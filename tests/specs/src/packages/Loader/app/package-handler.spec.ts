import { PackageHandler } from "@rbxts/lading";
import { boot, packageOf } from "../support/games";
import { folderOf, moduleOf } from "../support/instances";
import { journal, mentions, thrownBy } from "../support/text";

const keysOf = (keyed: Map<string, Instance>) =>
	[...keyed]
		.map(([key]) => key)
		.sort()
		.join(" ");

function sample() {
	return [
		packageOf("A", { version: 1.0, needs: ["B==2.5"], client: true }),
		packageOf("B", { version: 2.5 }),
		packageOf("C", { version: "1.0.0", server: false, client: true }),
		new Instance("Part"),
	];
}

export = () => {
	it("GetMetadata gives the table, and throws for what is no sound package", () => {
		expect(PackageHandler.GetMetadata(packageOf("A", { fields: { Extra: 1 } })).Extra).to.equal(1);
		mentions(
			thrownBy(() => PackageHandler.GetMetadata(folderOf("Empty"))),
			"GetMetadata needs a package",
		);
		mentions(
			thrownBy(() => PackageHandler.GetMetadata(packageOf("A", { version: "x" }))),
			"(bad-metadata)",
		);
	});

	it("GetPackages keys by the version as written, and filters by side", () => {
		const all = PackageHandler.GetPackages(sample());
		expect(keysOf(all)).to.equal("A==1 B==2.5 C==1.0.0");
		expect(keysOf(PackageHandler.GetPackages(all, "Server"))).to.equal("A==1 B==2.5");
		expect(keysOf(PackageHandler.GetServerPackages(sample()))).to.equal("A==1 B==2.5");
		expect(keysOf(PackageHandler.GetClientPackages(all))).to.equal("A==1 C==1.0.0");
	});

	it("StripPackages gives clones without that name at any depth", () => {
		const original = packageOf("A", {
			client: true,
			children: [folderOf("Shared", [folderOf("server"), folderOf("Client"), moduleOf("a.spec", () => 1)])],
		});
		const contentsWithout = (name: string) => {
			const copy = PackageHandler.StripPackages([original], name).get("A==1.0.0")!;
			expect(copy.Parent).to.equal(undefined);
			return copy
				.GetDescendants()
				.map((found) => found.GetFullName())
				.sort()
				.join(" ");
		};
		expect(contentsWithout("Server")).to.equal("A.Client A.Client.Initializer A.Metadata A.Shared A.Shared.Client");
		expect(contentsWithout("Client")).to.equal(
			"A.Metadata A.Server A.Server.Initializer A.Shared A.Shared.a.spec A.Shared.server",
		);
	});

	it("FindDependency gives the key and the folder", () => {
		const packages = sample();
		const [key, folder] = PackageHandler.FindDependency(PackageHandler.GetPackages(packages), "B");
		expect(key).to.equal("B==2.5");
		expect(folder).to.equal(packages[1]);
		expect(PackageHandler.FindDependency(packages, "A", "1")[0]).to.equal("A==1");
		expect(PackageHandler.FindDependency(packages, "B", 3)[0]).to.equal(undefined);
	});

	it("CheckDependencies says whether all are in the list", () => {
		const [a, b, c] = sample();
		expect(PackageHandler.CheckDependencies([b], a)).to.equal(true);
		expect(PackageHandler.CheckDependencies([c], a)).to.equal(false);
	});

	it("GetOrderedPackageList puts dependencies first", () => {
		expect(
			PackageHandler.GetOrderedPackageList(sample())
				.map(({ Name }) => Name)
				.join(" "),
		).to.equal("B A C");
	});

	it("InitPackage runs one package's hooks with the arguments given, and returns its steps", () => {
		const { note, read } = journal();
		const Init = (first: unknown, second: unknown, third: unknown) => note(`${first} ${second} ${third}`);
		const steps = PackageHandler.InitPackage(
			packageOf("A", { needs: ["Absent"], server: { Init } }),
			"Server",
			1,
			undefined,
			3,
			undefined,
		);
		expect(read()).to.equal("1 nil 3");
		expect(steps.size() === 1 && steps[0].RunOrder === 1 && steps[0].Function === Init).to.equal(true);
		mentions(
			thrownBy(() => PackageHandler.InitPackage(packageOf("A"), "Client")),
			"a Client side",
		);
	});

	it("LoadPackages runs each RunOrder across all packages, and keeps a failure small", () => {
		const { note, read } = journal();
		const steps = (name: string) =>
			[2, 1].map((RunOrder) => ({ RunOrder, Function: (word: string) => note(`${name}${RunOrder}${word}`) }));
		const packages = [
			packageOf("A", { needs: ["B"], server: steps("A") }),
			packageOf("B", { server: steps("B") }),
			packageOf("C", { server: () => error("boom") }),
		];
		PackageHandler.LoadPackages(PackageHandler.GetPackages(packages), "Server", "!");
		expect(read()).to.equal("B1! A1! B2! A2!");
	});

	it("is what Root holds, and what a clone of Root's module returns", () => {
		const found = new Array<defined>();
		boot([
			packageOf("A", {
				server: {
					Init: (root) =>
						found.push(root.PackageHandler, require(root.PackageHandlerModule.Clone()) as defined),
				},
			}),
		]);
		expect(found[0]).to.equal(PackageHandler);
		expect(found[1]).to.equal(PackageHandler);
	});
};
