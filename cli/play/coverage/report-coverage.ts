import path from "node:path";
import { fromHere } from "../../support/from-here.js";
import { writeOutputFile } from "../../support/output-file.js";
import { colours, count, formatTable, printable } from "../../support/terminal.js";
import type { CoverageReport, FileCoverage } from "./coverage.js";

export const LCOV_FILE = "lcov.info";
const OUTSIDE = "(outside the packages)";

interface Tally {
	readonly files: number;
	readonly lines: number;
	readonly covered: number;
}

/** As `--json` has it. */
export interface CoverageSummary extends Tally {
	readonly packages: readonly (Tally & { readonly name: string })[];
	readonly uncounted: readonly { readonly file: string; readonly reason: string }[];
	readonly unmapped: readonly string[];
	readonly lcov: string;
}

function tally(files: readonly FileCoverage[]): Tally {
	const counts = files.flatMap(({ hits }) => [...hits.values()]);
	return { files: files.length, lines: counts.length, covered: counts.filter((times) => times > 0).length };
}

function tallyPackages(files: readonly FileCoverage[]): CoverageSummary["packages"] {
	const labelOf = ({ owner }: FileCoverage): string => {
		if (!owner) return OUTSIDE;
		const hasNamesake = files.some((other) => other.owner?.Name === owner.Name && other.owner.Key !== owner.Key);
		return hasNamesake ? `${owner.Name} (${owner.Key})` : owner.Name;
	};
	const byLabel = new Map<string, FileCoverage[]>();
	for (const file of files) byLabel.set(labelOf(file), [...(byLabel.get(labelOf(file)) ?? []), file]);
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

/** Writes lcov's file into `folder`. Its paths are absolute, so that `genhtml` finds the sources from anywhere. */
export function writeCoverage({ files, uncounted, unmapped }: CoverageReport, folder: string): CoverageSummary {
	const lcov = path.join(folder, LCOV_FILE);
	writeOutputFile(lcov, files.map(renderRecord).join(""));
	return {
		...tally(files),
		packages: tallyPackages(files),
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
	const { packages, uncounted, unmapped, lcov } = summary;
	const rows = [...packages.map((row) => formatRow(row.name, row)), formatRow("All", summary)];
	console.log(`\n${formatTable(["Package", "Files", "Lines run", "Coverage"], rows)}`);
	const notes = uncounted.map(({ file, reason }) => `${file} was not counted: ${reason}.`);
	if (unmapped.length > 0) {
		notes.push(`The lines of ${count(unmapped.length, "TypeScript file")} are not known, so the Luau was counted.`);
	}
	for (const note of notes) console.log(colours.yellow(printable(note)));
	console.log(`Wrote ${lcov}.`);
}
