import path from "node:path";
import type { PackageReport } from "../../../src/report.js";
import { fromHere } from "../../support/from-here.js";
import { writeOutputFile } from "../../support/output-file.js";
import { remember } from "../../support/remember.js";
import { colours, count, formatTable, printable } from "../../support/terminal.js";
import { listGaps } from "./list-gaps.js";

const LCOV_FILE = "lcov.info";
const OUTSIDE = "(outside the packages)";

export interface FileCoverage {
	readonly file: string;
	/** Nothing for a file outside the packages. */
	readonly owner?: PackageReport;
	/** How often each line with a statement ran. */
	readonly hits: Map<number, number>;
}

interface CoverageReport {
	readonly files: readonly FileCoverage[];
	/** Why each of these files has no count. */
	readonly uncounted: ReadonlyMap<string, string>;
	/** The TypeScript files whose own lines are not known. `files` has their Luau instead. */
	readonly unmapped: ReadonlySet<string>;
}

interface Tally {
	readonly files: number;
	readonly lines: number;
	readonly covered: number;
}

/** As `--json` has it. */
export interface CoverageSummary extends Tally {
	readonly packages: readonly (Tally & { readonly name: string })[];
	/** As text, for the files with the most lines that never ran. */
	readonly gaps: readonly string[];
	readonly uncounted: readonly { readonly file: string; readonly reason: string }[];
	readonly unmapped: readonly string[];
	readonly lcov: string;
}

function tally(files: readonly FileCoverage[]): Tally {
	const counts = files.flatMap(({ hits }) => [...hits.values()]);
	return { files: files.length, lines: counts.length, covered: counts.filter((times) => times > 0).length };
}

function tallyPackages(files: readonly FileCoverage[]): CoverageSummary["packages"] {
	const keysByName = new Map<string, Set<string>>();
	for (const { Name, Key } of files.flatMap(({ owner }) => owner ?? [])) {
		remember(keysByName, Name, () => new Set<string>()).add(Key);
	}
	const labelOf = ({ owner }: FileCoverage): string => {
		if (!owner) return OUTSIDE;
		return keysByName.get(owner.Name)!.size > 1 ? `${owner.Name} (${owner.Key})` : owner.Name;
	};
	const byLabel = new Map<string, FileCoverage[]>();
	for (const file of files) remember(byLabel, labelOf(file), () => []).push(file);
	return [...byLabel]
		.sort(
			([left], [right]) =>
				Number(left === OUTSIDE) - Number(right === OUTSIDE) || left.localeCompare(right, "en"),
		)
		.map(([name, own]) => ({ name, ...tally(own) }));
}

function renderRecord(coverage: FileCoverage): string {
	const { lines, covered } = tally([coverage]);
	const counts = [...coverage.hits]
		.sort(([left], [right]) => left - right)
		.map(([line, times]) => `DA:${line},${times}`);
	return ["TN:", `SF:${coverage.file}`, ...counts, `LF:${lines}`, `LH:${covered}`, "end_of_record", ""].join("\n");
}

/** So that a run which fails leaves no earlier run's counts, and a folder that cannot be written to is named at once. */
export function clearCoverage(folder: string): void {
	writeOutputFile(path.join(folder, LCOV_FILE), "");
}

/** Writes lcov's file into `folder`. Its paths are absolute, so that `genhtml` finds the sources from anywhere. */
export function writeCoverage({ files, uncounted, unmapped }: CoverageReport, folder: string): CoverageSummary {
	const lcov = path.join(folder, LCOV_FILE);
	writeOutputFile(lcov, files.map(renderRecord).join(""));
	return {
		...tally(files),
		packages: tallyPackages(files),
		gaps: listGaps(files.map(({ file, hits }) => ({ file: fromHere(file), hits }))),
		uncounted: [...uncounted].map(([file, reason]) => ({ file: fromHere(file), reason })),
		unmapped: [...unmapped].map(fromHere),
		lcov: fromHere(lcov),
	};
}

function formatRow(name: string, { files, lines, covered }: Tally): string[] {
	// Rounded down, so that 100% means every line.
	const share = lines === 0 ? "" : `${(Math.floor((1000 * covered) / lines) / 10).toFixed(1)}%`;
	return [printable(name), String(files), `${covered}/${lines}`, share];
}

export function printCoverage(summary: CoverageSummary): void {
	const { packages, gaps, uncounted, unmapped, lcov } = summary;
	const rows = [...packages.map((row) => formatRow(row.name, row)), formatRow("All", summary)];
	console.log(`\n${formatTable(["Package", "Files", "Lines run", "Coverage"], rows)}`);
	if (gaps.length > 0) console.log(printable(`\nLines that never ran:\n  ${gaps.join("\n  ")}\n`));
	const notes = uncounted.map(({ file, reason }) => `${file} was not counted: ${reason}.`);
	if (unmapped.length > 0) {
		notes.push(`The lines of ${count(unmapped.length, "TypeScript file")} are not known, so the Luau was counted.`);
	}
	for (const note of notes) console.log(colours.yellow(printable(note)));
	console.log(`Wrote ${lcov}.`);
}
