import { compile } from "../../headless/scripts/compile";
import type { Snapshot } from "../../headless/tree/snapshot";
import { settledHeap, type Sample } from "./measure";

type Plain = Record<string, unknown>;

/** The floor on Lune's own instances, with no engine around them. The packages are taken in the order given. */
export function timeNativeFloor(packages: ReadonlyArray<Snapshot>): Sample {
	const build = ({ className, name, source, children = [] }: Snapshot): Plain => {
		const made = lune.roblox.Instance.new(className);
		made.Name = name;
		if (source !== undefined) made.Source = source;
		for (const child of children) build(child).Parent = made;
		return made;
	};
	const folders = packages.map(build) as unknown as Array<{ Metadata: Plain; Server: { Initializer: Plain } }>;
	const shared = { finish: () => {} };
	const run = (module: Plain): unknown => {
		const options = {
			debugName: module.Name as string,
			environment: { ["script"]: module, ["_G"]: shared },
			injectGlobals: false,
		};
		return lune.luau.load(compile(module.Source as string, false).bytecode!, options)();
	};

	settledHeap();
	const began = os.clock();
	const initializers = folders.map((folder) => {
		run(folder.Metadata);
		return run(folder.Server.Initializer) as { Init: () => void; AfterInit: () => void };
	});
	for (const { Init } of initializers) Init();
	for (const { AfterInit } of initializers) AfterInit();
	return { milliseconds: (os.clock() - began) * 1000 };
}
