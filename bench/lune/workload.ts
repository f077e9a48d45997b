import { readModel, type Snapshot } from "../../headless/tree/snapshot";

/** For each package, the earlier ones that it needs. */
export type Graph = ReadonlyArray<ReadonlyArray<number>>;

export const TRIVIAL = "return { Init = function() end, AfterInit = function() end }";
const LAST = "return { Init = function() end, AfterInit = _G.finish }";

/** An Initializer as real games write them, whose other methods Lading checks for misspelt hooks. */
export const SERVICE = `local Service = {}
	for name in string.gmatch("Init AfterInit GetCoins AddCoins Purchase CanAfford OnJoin Reset Inventory Equip", "%a+") do
		Service[name] = function() end
	end
	return require(game.ReplicatedStorage.Lading).Service(Service)`;

export function nameOf(index: number): string {
	return `P${index}`;
}

function metadataOf(name: string, needs: ReadonlyArray<number>): string {
	const dependencies = needs.map((index) => `"${nameOf(index)}"`).join(", ");
	return `return { Name = "${name}", Version = "1.0.0", Description = "", Author = "", Package = script.Parent, Dependencies = { ${dependencies} } }`;
}

export function packageOf(name: string, needs: ReadonlyArray<number>, initializer: string, side = "Server"): Snapshot {
	const children = [
		{ className: "ModuleScript", name: "Metadata", source: metadataOf(name, needs) },
		{
			className: "Folder",
			name: side,
			children: [{ className: "ModuleScript", name: "Initializer", source: initializer }],
		},
	];
	return { className: "Folder", name, children };
}

/** The graph's packages, and one more that sorts last and stops the clock. */
export function timedPackages(graph: Graph, initializer = TRIVIAL): Array<Snapshot> {
	return [...graph.map((needs, index) => packageOf(nameOf(index), needs, initializer)), packageOf("Z", [], LAST)];
}

const [LADING_MODEL] = readModel(lune.fs.readFile(lune.process.args[1]));

export function withLading(packages: ReadonlyArray<Snapshot>, bootstrap: string): Array<Snapshot> {
	const children = LADING_MODEL.children!.map((child) => {
		if (child.name === "Packages") return { ...child, children: packages };
		return child.name === "Bootstrap" ? { ...child, source: bootstrap } : child;
	});
	return [
		{ className: "ServerScriptService", name: "ServerScriptService", children: [{ ...LADING_MODEL, children }] },
	];
}

export function ladingBootstrap(settings = ""): string {
	return `local Lading = require(script.Parent.Loader)
		if _G.begin then _G.begin() end
		_G.app = Lading.Create({ Packages = script.Parent.Packages, Settings = { ${settings} } }):Run()`;
}

/** The least that any loader must do, with the order known in advance. */
export function floorBootstrap(count: number): string {
	return `local packages, names, initializers = script.Parent.Packages, {}, {}
		for index = 0, ${count - 1} do table.insert(names, "P" .. index) end
		table.insert(names, "Z")
		_G.begin()
		for index, name in names do
			local package = packages[name]
			require(package.Metadata)
			initializers[index] = require(package.Server.Initializer)
		end
		for _, initializer in initializers do initializer.Init() end
		for _, initializer in initializers do initializer.AfterInit() end`;
}
