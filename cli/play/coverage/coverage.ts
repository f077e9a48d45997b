// Finds which lines of a game its specs run. Each script is played with a counter before each statement, and the
// headless engine adds up the counters of all its servers and clients. No file of the game changes.
import { readFileSync } from "node:fs";
import type { CountedScript, Counts } from "../../../headless-jobs/counts.js";
import type { PackageReport } from "../../../src/report.js";
import type { GameOnDisk, GameSource } from "../../project/game-source.js";
import { hashText } from "../../project/lines/line-map.js";
import { planGame } from "../../project/plan-game.js";
import type { SourceNode, SourceTree } from "../../project/source-tree.js";
import { UserError } from "../../support/errors.js";
import { addCounters } from "./add-counters.js";
import { listOwnScripts } from "./own-scripts.js";
import { clearCoverage, writeCoverage, type CoverageSummary, type FileCoverage } from "./report-coverage.js";
import { UnknownSyntax } from "./token-reader.js";

interface Counters {
	readonly fullName: string;
	readonly file: string;
	/** The line of `file` for each counter. A statement that roblox-ts added by itself has none. */
	readonly lines: readonly (number | undefined)[];
}

/** Adding a line's statements up would count `if a then b end` twice, so the busiest one stands for the line. */
function countLines({ lines }: Counters, hits: readonly number[]): Map<number, number> {
	const byLine = new Map<number, number>();
	lines.forEach((line, index) => {
		if (line !== undefined) byLine.set(line, Math.max(byLine.get(line) ?? 0, hits[index]));
	});
	return byLine;
}

function findOwner(fullName: string, packages: ReadonlyMap<string, PackageReport>): PackageReport | undefined {
	const parentEnd = fullName.lastIndexOf(".");
	return packages.get(fullName) ?? (parentEnd < 0 ? undefined : findOwner(fullName.slice(0, parentEnd), packages));
}

export class Coverage {
	/** By the id that each script is counted under. */
	private readonly counters = new Map<string, Counters>();
	private readonly plans: Promise<readonly PackageReport[]>[] = [];
	private readonly uncounted = new Map<string, string>();
	private readonly unmapped = new Set<string>();

	/** `folder` is where lcov's file goes. */
	constructor(private readonly folder: string) {
		clearCoverage(folder);
	}

	/** The scripts to play in place of those in `place`, which has just been built from `game`. A place has no `tree`. */
	addPlace(game: GameSource, place: string, tree: SourceTree | undefined): CountedScript[] {
		if (game.kind === "place" || !tree) return [];
		this.plans.push(listPackages(game, place));
		return listOwnScripts(game, tree).flatMap((node) => {
			try {
				return this.addScript(node, tree) ?? [];
			} catch (error) {
				if (!(error instanceof UnknownSyntax)) throw error;
				this.uncounted.set(tree.sourceOf(node)!, error.message);
				return [];
			}
		});
	}

	async write(counts: Counts): Promise<CoverageSummary> {
		const packages = new Map((await Promise.all(this.plans)).flat().map((found) => [found.Path, found]));
		const files = new Map<string, FileCoverage>();
		for (const [id, counters] of this.counters) {
			const [{ fullName, file }, counted] = [counters, counts[id]];
			if (typeof counted === "string") {
				this.uncounted.set(file, counted);
				continue;
			}
			// For another place, roblox-ts may have compiled the same file to other Luau.
			const [hits, known] = [countLines(counters, counted), files.get(file)];
			for (const [line, times] of known?.hits ?? []) hits.set(line, (hits.get(line) ?? 0) + times);
			if (hits.size > 0) files.set(file, { file, hits, owner: known?.owner ?? findOwner(fullName, packages) });
		}
		const { uncounted, unmapped } = this;
		return writeCoverage({ files: [...files.values()], uncounted, unmapped }, this.folder);
	}

	private addScript(node: SourceNode, tree: SourceTree): CountedScript | undefined {
		const [fullName, script, source] = [node.path.join("."), node.script!, tree.sourceOf(node)!];
		// As Rojo reads a script.
		const original = readFileSync(script, "utf8").replaceAll("\r\n", "\n");
		// The same from run to run, so that the engine's cache of compiled scripts serves.
		const id = hashText(`${script}\n${original}`);
		const { text, lines } = addCounters(original, id);
		if (lines.length === 0) return undefined;
		const written = tree.writtenLinesOf(node, lines);
		if (!written) this.unmapped.add(source);
		if (!this.counters.has(id)) {
			this.counters.set(id, { fullName, file: written ? source : script, lines: written ?? lines });
		}
		return { fullName, original, text, id, counters: lines.length };
	}
}

/** A game that cannot be planned has no packages here. The run of its specs says why. */
async function listPackages(game: GameOnDisk, place: string): Promise<readonly PackageReport[]> {
	try {
		return (await planGame(game, { place })).plans.flatMap(({ report }) => report.Packages);
	} catch (error) {
		if (error instanceof UserError) return [];
		throw error;
	}
}
