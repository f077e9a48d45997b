import { statSync } from "node:fs";
import { ownPath } from "../cli/support/own-files.js";
import { markdownTable, median, medianRatio, withSpread } from "./figures.mjs";
import { flameworkServices } from "./flamework.mjs";
import { seededGraph } from "./graph.mjs";
import { measureOnLune } from "./on-lune.mjs";

type Runner = "floor" | "lading" | "flamework" | "bareFloor" | "bareLading" | "bareServices" | "bareFlamework";
type Measure = "milliseconds" | "kilobytes" | "longestMilliseconds";

interface ClientCost {
	readonly milliseconds: readonly number[];
	readonly modulesSent: number;
	readonly kilobytesOfSource: number;
	readonly kilobytesCompiled: number;
	readonly modulesLoaded: number;
}

interface Results {
	readonly clients: readonly ClientCost[];
	readonly races: readonly Record<Runner, readonly Record<Measure, number>[]>[];
	readonly profiles: readonly Readonly<Record<string, number>>[];
	readonly concurrentSeconds: number;
	readonly serverWork: readonly { readonly joining: number; readonly idle: number }[];
}

const SIZES = [
	{ count: 100, rounds: 61 },
	{ count: 1000, rounds: 11 },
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

function measure(): Promise<Results> {
	const workloads = SIZES.map(({ count, rounds }) => {
		const graph = seededGraph(count);
		return { graph, rounds, flamework: flameworkServices(graph) };
	});
	return measureOnLune("boot", workloads);
}

function describeClients(clients: readonly ClientCost[]): string {
	return markdownTable(
		["A client", "Without Lading", "With 1 package", "With 100"],
		["From joining to its last AfterInit, ms", ...clients.map(({ milliseconds }) => withSpread(milliseconds))],
		["Scripts sent", ...clients.map(({ modulesSent }) => String(modulesSent))],
		["Their source, KB", ...clients.map(({ kilobytesOfSource }) => kilobytesOfSource.toFixed(0))],
		["Their bytecode, KB", ...clients.map(({ kilobytesCompiled }) => kilobytesCompiled.toFixed(0))],
		["ModuleScripts required", ...clients.map(({ modulesLoaded }) => String(modulesLoaded))],
	);
}

export async function benchBoot(): Promise<string> {
	const { races, profiles, clients, concurrentSeconds, serverWork } = await measure();
	const row = (
		title: string,
		cell: (of: (runner: Runner, what?: Measure) => number[], count: number) => string,
	): string[] => [
		title,
		...races.map((race, index) =>
			cell((runner, what = "milliseconds") => race[runner].map((sample) => sample[what]), SIZES[index].count),
		),
	];
	const time = (title: string, runner: Runner) => row(`${title}, ms`, (of) => withSpread(of(runner)));
	const ratio = (title: string, ours: Runner, other: Runner) => row(title, (of) => medianRatio(of(ours), of(other)));

	const boots = markdownTable(
		["Packages", ...SIZES.map(({ count }) => count.toLocaleString("en"))],
		time("Bare: floor", "bareFloor"),
		time("Bare: Lading", "bareLading"),
		time("Bare: Lading, as services with eight more methods", "bareServices"),
		time("Bare: Flamework 1.3.2", "bareFlamework"),
		ratio("Bare: Lading / Flamework", "bareLading", "bareFlamework"),
		time("Headless: floor", "floor"),
		time("Headless: Lading", "lading"),
		time("Headless: Flamework 1.3.2", "flamework"),
		ratio("Headless: Lading / floor", "lading", "floor"),
		ratio("Headless: Lading / Flamework", "lading", "flamework"),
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
	return [
		boots,
		markdownTable(["Stage, with 1,000 packages", "ms"], ...stages),
		describeClients(clients),
		others,
	].join("\n\n");
}
