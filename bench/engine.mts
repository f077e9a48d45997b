import { markdownTable, median, medianRatio } from "./figures.mjs";
import { measureOnLune } from "./on-lune.mjs";

type Samples<Name extends string> = Readonly<Record<Name, readonly number[]>>;

const WORKLOADS = {
	arithmetic: "Arithmetic",
	buffers: "Buffers",
	tables: "`pairs` and `typeof`",
	calls: "Methods and recursion",
	strings: "Strings and sorting",
};

const CALLS = {
	sameGuiWrite: "Making a `UDim2` and writing it, unchanged",
	newGuiWrite: "Making a new `UDim2` and writing it",
	cframeWrite: "Making a `CFrame` and writing it, for two clients",
	cframeRewrite: "The same, to a part that was already moved in that frame",
	propertyRead: "Reading `Position`",
	methodCall: "`FindFirstChild`",
	raycast: "A ray among 200 parts",
	spawn: "`task.spawn`",
	idleFrame: "An idle frame, in a wait that must look at each",
	idleHour: "An idle hour, with a timer each minute",
};

interface Results {
	readonly luau: Record<string, Samples<"bare" | "engine" | "bareInterpreted" | "engineLong">>;
	readonly calls: Samples<string>;
}

export async function benchEngine(): Promise<string> {
	const { luau, calls } = await measureOnLune<Results>("engine", {});
	const ratios = Object.entries(WORKLOADS).map(([name, title]) => {
		const { bare, engine, bareInterpreted, engineLong } = luau[name];
		return [
			title,
			medianRatio(engine, bare),
			medianRatio(engineLong, bareInterpreted),
			medianRatio(engineLong, bare),
		];
	});
	return [
		markdownTable(
			[
				"Time / bare Lune's",
				"Short, beside machine code",
				"Long, beside the interpreter",
				"Long, beside machine code",
			],
			...ratios,
		),
		markdownTable(
			["Each", "µs"],
			...Object.entries(CALLS).map(([name, title]) => [title, median(calls[name]).toFixed(1)]),
		),
	].join("\n\n");
}
