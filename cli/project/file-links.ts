import { statSync } from "node:fs";
import { fromHere } from "../support/from-here.js";
import type { GameSource } from "./game-source.js";
import { locateInLoader } from "./lines/loader-lines.js";
import {
	descendantsOf,
	readSourceTree,
	readSourceTreeSync,
	TYPESCRIPT_FILE,
	type SourceNode,
	type SourceTree,
} from "./source-tree.js";

const SERVICES =
	"Server(?:ScriptService|Storage)|Replicated(?:Storage|First)|Starter(?:Player|Gui|Pack)|Players|Workspace";
/** Where an instance's path may begin. In quotes, the engine means the instance and not its code. */
const PATH_START = new RegExp(`(?<![\\w./\\\\"'])(?:${SERVICES})\\.`, "g");
/** Where it may end: at a line number, or, since names can hold anything, at any end of a word. */
const PATH_END = /:(\d+)|(?=\.?(?:$|[\s,)]))/g;
const MAX_PATH_LENGTH = 500;

/** Where a script runs as a copy, and how the full name of its original reads up to that point. */
const COPIES: readonly (readonly [RegExp, RegExp])[] = [
	[/^ReplicatedStorage\.LadingClient\d*\.Packages\./, /^Server(ScriptService|Storage)\..*packages\.$/i],
	[/^ReplicatedStorage\.LadingClient\d*\.Packages\./, /^Server(ScriptService|Storage)\./],
	[/^Players\.\w+\.PlayerScripts\./, /^StarterPlayer\.StarterPlayerScripts\.$/],
	[/^Players\.\w+\.PlayerGui\./, /^StarterGui\.$/],
	[/^(Players\.\w+\.Backpack|Workspace\.\w+)\./, /^StarterPack\.$/],
	[/^Workspace\.\w+\./, /^StarterPlayer\.StarterCharacterScripts\.$/],
];

/** An instance's path in a line of text, perhaps with a line number, and the file that it stands for. */
interface Link {
	readonly start: number;
	readonly end: number;
	readonly hasLine: boolean;
	readonly file: string;
}

/** Turns the instance paths in a game's errors into files, which terminals and editors make links of. */
export class FileLinks {
	private scripts?: readonly (readonly [string, SourceNode])[];

	/** When the game took its code from the files, in milliseconds. */
	private builtAt = Date.now();

	/** The links of the experience's other places. */
	private readonly others: FileLinks[] = [];

	/** Without a `tree`, Rojo is asked for one only when a text has a path in it. */
	constructor(
		private readonly game: GameSource,
		private tree?: SourceTree,
	) {}

	/** To be called when the game's files have changed. */
	forget(): void {
		this.tree = this.scripts = undefined;
		this.builtAt = Date.now();
	}

	/** Asks for the tree ahead of need, without holding up other work. */
	async prefetch(): Promise<void> {
		if (this.game.kind !== "place") this.tree ??= await readSourceTree(this.game);
	}

	/** Has `link` know the scripts of another place too. A path that means a different file in each gets both. */
	addPlace(game: GameSource): void {
		this.others.push(new FileLinks(game));
	}

	/** A game that is a place file has no tree. */
	sourceTree(): SourceTree | undefined {
		this.listScripts();
		return this.tree;
	}

	/** The file to edit for a script of any side, if it has one of its own. */
	fileOf(fullName: string): string | undefined {
		const node = this.findScript(fullName);
		return node && fromHere(this.tree!.sourceOf(node)!);
	}

	/** The line of `fileOf(fullName)` for a line of that script. For the option, see `SourceTree.writtenLinesOf`. */
	lineOf(fullName: string, line: number, options?: { isWorthWaiting: boolean }): number | undefined {
		const node = this.findScript(fullName);
		return node && !this.isNewerThanGame(node) ? this.tree!.writtenLinesOf(node, [line], options)?.[0] : undefined;
	}

	link(text: string): string {
		return text.replace(/.+/g, (line) =>
			this.findLinks(line).reduceRight(
				(linked, { start, end, file }) => linked.slice(0, start) + file + linked.slice(end),
				line,
			),
		);
	}

	/** Each `Path:line` in a text, with what `link` would put in its place. */
	findLocations(text: string): [string, string][] {
		return (text.match(/^.*:\d.*$/gm) ?? []).flatMap((line) =>
			this.findLinks(line)
				.filter(({ hasLine }) => hasLine)
				.map(({ start, end, file }): [string, string] => [line.slice(start, end), file]),
		);
	}

	private findLinks(line: string): Link[] {
		const links: Link[] = [];
		for (const { index: start } of line.matchAll(PATH_START)) {
			if (start < (links.at(-1)?.end ?? 0)) continue;
			const ends = [...line.slice(start, start + MAX_PATH_LENGTH).matchAll(PATH_END)];
			for (const { index: length, 0: suffix, 1: number } of ends.reverse()) {
				const fullName = line.slice(start, start + length);
				const hasLine = number !== undefined;
				const files = [this, ...this.others].flatMap(
					(place) => (hasLine ? place.describeLine(fullName, Number(number)) : place.fileOf(fullName)) ?? [],
				);
				if (files.length === 0) continue;
				links.push({
					start,
					end: start + length + suffix.length,
					hasLine,
					file: [...new Set(files)].join(" or "),
				});
				break;
			}
		}
		return links;
	}

	/** Where the line of TypeScript is not known for sure, this also gives the file and line of the Luau. */
	private describeLine(fullName: string, line: number): string | undefined {
		const node = this.findScript(fullName);
		const inLoader = locateInLoader(this.game, fullName, line, node?.script);
		if (inLoader !== undefined || !node) return inLoader;
		const [source, written] = [this.fileOf(fullName), this.lineOf(fullName, line)];
		return written === undefined ? `${source} (${fromHere(node.script!)}:${line})` : `${source}:${written}`;
	}

	/** The user's own `rbxtsc --watch` may have compiled such a file again, while the game runs the older code. */
	private isNewerThanGame(node: SourceNode): boolean {
		const source = this.tree!.sourceOf(node)!;
		const editedAt = Math.floor(statSync(source, { throwIfNoEntry: false })?.mtimeMs ?? 0);
		return TYPESCRIPT_FILE.test(source) && editedAt > this.builtAt && editedAt <= Date.now();
	}

	private findScript(fullName: string): SourceNode | undefined {
		const scripts = this.listScripts();
		const exact = this.tree?.find(fullName);
		if (exact) return exact.script === undefined ? undefined : exact;
		for (const [copy, original] of COPIES) {
			if (!copy.test(fullName)) continue;
			const rest = fullName.replace(copy, "");
			const found = scripts.filter(
				([name]) => name.endsWith(`.${rest}`) && original.test(name.slice(0, -rest.length)),
			);
			if (found.length === 1) return found[0][1];
		}
		return undefined;
	}

	private listScripts(): readonly (readonly [string, SourceNode])[] {
		if (this.scripts) return this.scripts;
		try {
			if (this.game.kind !== "place") this.tree ??= readSourceTreeSync(this.game);
		} catch {
			// Under --watch the project may be broken for a moment. The error is still worth printing as it is.
		}
		const nodes = this.tree ? descendantsOf(this.tree.root).filter(({ script }) => script !== undefined) : [];
		return (this.scripts = nodes.map((node) => [node.path.join("."), node] as const));
	}
}
