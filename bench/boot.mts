import { execFileSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { findTool, TOOL_FOLDER } from "../cli/project/tools/find-tool.js";
import { ownPath } from "../cli/support/own-files.js";
import { scratchPath } from "../cli/support/scratch.js";
import { runIfStale } from "../scripts/steps.mjs";
import { compileForLune } from "../scripts/targets.mjs";
import { markdownTable, median, withSpread } from "./figures.mjs";
import { flameworkPlace } from "./flamework.mjs";
import { seededGraph } from "./graph.mjs";

type Runner = "nativeFloor" | "floor" | "lading" | "flamework";
type Measure = "milliseconds" | "kilobytes" | "longestMilliseconds";

interface Results {
	readonly races: readonly Partial<Record<Runner, readonly Record<Measure, number>[]>>[];
	readonly profiles: readonly Readonly<Record<string, number>>[];
	readonly concurrentSeconds: number;
	readonly serverWork: readonly { readonly joining: number; readonly idle: number }[];
}

const OUT = ".cache/bench/lune";
const SIZES = [
	{ count: 100, rounds: 21 },
	{ count: 1000, rounds: 11 },
	{ count: 10_000, rounds: 5 },
];
const STAGES = {
	clientFolder: "Copy Lading for clients",
	scan: "Scan the folders",
	read: "Require and validate each Metadata",
	plan: "Plan",
	init: "Require each Initializer, and run Init",
	afterInit: "Run AfterInit",
	total: "The whole boot",
};
const CRITICAL_PATH_SECONDS = 0.25;

async function measure(): Promise<Results> {
	await runIfStale({
		name: "benchmark",
		inputs: ["bench/lune", "headless"],
		output: OUT,
		run: () => compileForLune("bench/lune", OUT),
	});
	const workloads = SIZES.map(({ count, rounds }) => {
		const graph = seededGraph(count);
		return { graph, rounds, flamework: count <= 1000 ? flameworkPlace(graph) : undefined };
	});
	const input = scratchPath("workloads.json");
	writeFileSync(input, JSON.stringify(workloads));
	const args = [
		"run",
		ownPath(OUT, "headless/host.luau"),
		ownPath(OUT, "bench/lune/main"),
		ownPath("Lading.rbxm"),
		input,
	];
	return JSON.parse(execFileSync(findTool("lune"), args, { cwd: TOOL_FOLDER, encoding: "utf8" })) as Results;
}

export async function benchBoot(): Promise<string> {
	const { races, profiles, concurrentSeconds, serverWork } = await measure();
	const row = (
		title: string,
		cell: (of: (runner: Runner, what?: Measure) => number[], count: number) => string,
	): string[] => [
		title,
		...races.map((race, index) => {
			const text = cell(
				(runner, what = "milliseconds") => race[runner]?.map((sample) => sample[what]) ?? [],
				SIZES[index].count,
			);
			return text.includes("NaN") ? "" : text;
		}),
	];
	const time = (title: string, runner: Runner) => row(`${title}, ms`, (of) => withSpread(of(runner)));
	const ratio = (title: string, runner: Runner) =>
		row(`Lading / ${title}`, (of) => (median(of("lading")) / median(of(runner))).toFixed(2));

	const boots = markdownTable(
		["Packages", ...SIZES.map(({ count }) => count.toLocaleString("en"))],
		time("Floor, on Lune's own instances", "nativeFloor"),
		time("Floor", "floor"),
		time("Lading", "lading"),
		time("Flamework 1.3.2", "flamework"),
		ratio("floor on Lune's own instances", "nativeFloor"),
		ratio("floor", "floor"),
		ratio("Flamework", "flamework"),
		row("Memory above the floor, KB a package", (of, count) =>
			((median(of("lading", "kilobytes")) - median(of("floor", "kilobytes"))) / count).toFixed(2),
		),
		row("Longest stretch without a frame, ms", (of) => withSpread(of("lading", "longestMilliseconds"))),
	);
	const others = markdownTable(
		["Measure", "Result"],
		["`Concurrent` boot / critical path", (concurrentSeconds / CRITICAL_PATH_SECONDS).toFixed(2)],
		[
			"Server Luau steps for a joining player, with 10 and 1,000 packages",
			serverWork.map(({ joining }) => joining).join(" and "),
		],
		[
			"Server Luau steps in an idle second, with 10 and 1,000 packages",
			serverWork.map(({ idle }) => idle).join(" and "),
		],
		["`Lading.rbxm`", `${(statSync(ownPath("Lading.rbxm")).size / 1000).toFixed(0)} KB`],
	);
	const stages = Object.entries(STAGES).map(([stage, title]) => [
		title,
		withSpread(profiles.map((profile) => profile[stage])),
	]);
	return [boots, markdownTable(["Stage, with 1,000 packages", "ms"], ...stages), others].join("\n\n");
}
