import { existsSync } from "node:fs";
import path from "node:path";
import type { GameOnDisk } from "./game-source.js";
import { WrittenLines } from "./lines/written-lines.js";
import { projectFileOf } from "./project-file.js";
import { respellRojoPaths } from "./tools/rojo-paths.js";
import { runRojo, startRojo } from "./tools/rojo.js";
import { findTypeScript, toSourcePath, type TypeScriptProject } from "./typescript.js";

export interface SourcemapNode {
	readonly name: string;
	readonly className: string;
	readonly filePaths?: readonly string[];
	readonly children?: readonly SourcemapNode[];
}

/** An instance of the game, and what it is made from. */
export interface SourceNode {
	readonly name: string;
	readonly className: string;
	/** The names that lead to it from `game`. */
	readonly path: readonly string[];
	readonly parent?: SourceNode;
	readonly children: SourceNode[];
	/** The Luau that Rojo reads, which in a roblox-ts project is the compiler's output. */
	readonly script?: string;
	readonly files: readonly string[];
}

export const TYPESCRIPT_FILE = /\.tsx?$/;
const SCRIPT = /\.luau?$/i;
/** Files that stand for the folder they are in. */
const FOLDER_FILE = /^(init\.|default\.project\.)/;

export function descendantsOf(node: SourceNode): SourceNode[] {
	return node.children.flatMap((child) => [child, ...descendantsOf(child)]);
}

/** Rojo lists no path for a folder, so it is worked out from a file within. */
function directoryOf({ children }: SourceNode): string | undefined {
	for (const child of children) {
		const [file] = child.files;
		const entry = file && (FOLDER_FILE.test(path.basename(file)) ? path.dirname(file) : file);
		const found = entry ?? directoryOf(child);
		if (found !== undefined) return path.dirname(found);
	}
	return undefined;
}

/** A game's instances by full name, with the files behind them. */
export class SourceTree {
	readonly root: SourceNode;
	private readonly writtenLines?: WrittenLines;
	private readonly byFullName = new Map<string, SourceNode>();

	constructor(
		sourcemap: SourcemapNode,
		/** Turns a path of Rojo's into the one that the rest of the command has for that file. */
		private readonly respell: (file: string) => string,
		private readonly typescript?: TypeScriptProject,
	) {
		this.root = this.add(sourcemap);
		this.writtenLines = typescript && new WrittenLines(typescript);
	}

	find(fullName: string): SourceNode | undefined {
		return this.byFullName.get(fullName);
	}

	/** The file or folder that a person would edit to change this instance. */
	sourceOf(node: SourceNode): string | undefined {
		const built = node.script ?? node.files[0] ?? directoryOf(node);
		if (built === undefined || !this.typescript) return built;
		const copied = toSourcePath(this.typescript, built);
		const stem = copied
			.replace(SCRIPT, "")
			.replace(/(?<=[\\/])init(?=(\.server|\.client|(\.play)?\.spec)?$)/, "index");
		return [copied, `${stem}.ts`, `${stem}.tsx`].find(existsSync) ?? built;
	}

	/**
	 * For lines of a script, those of `sourceOf(node)`, unless they cannot be known for sure. A line that roblox-ts added
	 * by itself has none. `isWorthWaiting` allows the seconds that it takes to map a file which Lading did not compile.
	 */
	writtenLinesOf(
		node: SourceNode,
		lines: readonly number[],
		{ isWorthWaiting = true } = {},
	): readonly (number | undefined)[] | undefined {
		const source = this.sourceOf(node)!;
		if (!TYPESCRIPT_FILE.test(source)) return lines;
		const map = this.writtenLines?.[isWorthWaiting ? "mapOf" : "keptMapOf"](node.script!, source);
		return map && lines.map((line) => map[line - 1] || undefined);
	}

	private add({ name, className, filePaths = [], children = [] }: SourcemapNode, parent?: SourceNode): SourceNode {
		const files = filePaths.map(this.respell);
		const node: SourceNode = {
			name,
			className,
			path: parent ? [...parent.path, name] : [],
			parent,
			children: [],
			script: files.find((file) => SCRIPT.test(file)),
			files,
		};
		this.byFullName.set(node.path.join("."), node);
		for (const child of children) node.children.push(this.add(child, node));
		return node;
	}
}

function sourcemapArguments(projectFile: string): string[] {
	return ["sourcemap", projectFile, "--absolute", "--include-non-scripts"];
}

function parseSourcemap(game: GameOnDisk, sourcemap: string): SourceTree {
	return new SourceTree(JSON.parse(sourcemap) as SourcemapNode, respellRojoPaths(game.folder), findTypeScript(game));
}

/** The tree of a game as it was last compiled. */
export async function readSourceTree(game: GameOnDisk): Promise<SourceTree> {
	return parseSourcemap(game, await startRojo(sourcemapArguments(projectFileOf(game))));
}

/** `projectFile` may be that of a model which is made from the game. */
export function readSourceTreeSync(game: GameOnDisk, projectFile = projectFileOf(game)): SourceTree {
	return parseSourcemap(game, runRojo(sourcemapArguments(projectFile)));
}
