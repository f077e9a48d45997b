// Finds which lines of a game its specs run. Each script is played with a counter before each statement, and the
// headless engine adds up the counters of all its servers and clients. No file of the game changes.
import { readFileSync } from "node:fs";
import type { CountedScript, Counts } from "../../../headless-jobs/counts.js";
import type { PackageReport } from "../../../src/report.js";
import type { GameOnDisk, GameSource } from "../../project/game-source.js";
import { planGame } from "../../project/plan-game.js";
import { readSourceTreeSync } from "../../project/source-tree.js";
import { UserError } from "../../support/errors.js";
import { addCounters } from "./add-counters.js";
import { listOwnScripts } from "./own-scripts.js";
import { clearCoverage, writeCoverage, type CoverageSummary, type FileCoverage } from "./report-coverage.js";
import { UnknownSyntax } from "./token-reader.js";

interface Counters {
	readonly fullName: string;
	readonly file: string;
	readonly first: number;
	/** The line of `file` for each counter. A statement that roblox-ts added by itself has none. */
	readonly lines: readonly (number | undefined)[];
}

/** Adding a line's statements up would count `if a then b end` twice, so the busiest one stands for the line. */
function countLines({ first, lines }: Counters, hits: readonly number[]): Map<number, number> {
	const byLine = new Map<number, number>();
	for (const [index, line] of lines.entries()) {
		if (line !== undefined) byLine.set(line, Math.max(byLine.get(line) ?? 0, hits[first + index - 1]));
	}
	return byLine;
}

export class Coverage {
	private readonly counters: Counters[] = [];
	private readonly plans: Promise<readonly PackageReport[]>[] = [];
	private readonly uncounted = new Map<string, string>();
	private readonly unmapped = new Set<string>();
	private nextCounter = 1;

	/** `folder` is where lcov's file goes. */
	constructor(private readonly folder: string) {
		clearCoverage(folder);
	}

	/** The scripts to play in place of those in `place`, which has just been built from `game`. */
	addPlace(game: GameSource, place: string): CountedScript[] {
		if (game.kind === "place") throw new UserError(`--coverage needs source files, and ${game.file} is a place.`);
		this.plans.push(listPackages(game, place));
		const tree = readSourceTreeSync(game);
		return listOwnScripts(game, tree).flatMap((node) => {
			const [fullName, source, first] = [node.path.join("."), tree.sourceOf(node)!, this.nextCounter];
			// As Rojo reads a script.
			const original = readFileSync(node.script!, "utf8").replaceAll("\r\n", "\n");
			try {
				const { text, lines } = addCounters(original, first);
				if (lines.length === 0) return [];
				const isMapped = tree.hasWrittenLines(node);
				if (!isMapped) this.unmapped.add(source);
				const written = isMapped ? lines.map((line) => tree.writtenLineOf(node, line)) : lines;
				this.counters.push({ fullName, file: isMapped ? source : node.script!, first, lines: written });
				this.nextCounter += lines.length;
				return [{ fullName, original, text, first, count: lines.length }];
			} catch (error) {
				if (!(error instanceof UnknownSyntax)) throw error;
				this.uncounted.set(source, error.message);
				return [];
			}
		});
	}

	async write({ hits, refused }: Counts): Promise<CoverageSummary> {
		const packages = (await Promise.all(this.plans)).flat();
		const uncounted = new Map(this.uncounted);
		// One file may be several scripts, in one place or in several.
		const files = new Map<string, FileCoverage>();
		for (const counters of this.counters) {
			const { fullName, file, first } = counters;
			const refusal = refused.find((one) => one.first === first);
			if (refusal) {
				uncounted.set(file, refusal.reason);
				continue;
			}
			const known = files.get(file);
			const owner = known?.owner ?? packages.find(({ Path }) => `${fullName}.`.startsWith(`${Path}.`));
			const total = known?.hits ?? new Map<number, number>();
			for (const [line, times] of countLines(counters, hits)) total.set(line, (total.get(line) ?? 0) + times);
			if (total.size > 0) files.set(file, { file, owner, hits: total });
		}
		return writeCoverage({ files: [...files.values()], uncounted, unmapped: this.unmapped }, this.folder);
	}
}

/** None for a game that cannot be planned. The run of its specs says why. */
async function listPackages(game: GameOnDisk, place: string): Promise<readonly PackageReport[]> {
	try {
		return (await planGame(game, { place })).plans.flatMap(({ report }) => report.Packages);
	} catch (error) {
		if (error instanceof UserError) return [];
		throw error;
	}
}
