// Keeps the way from each line of the joined loader back to `src`, for the command to name in errors.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { hashText, readLineMap } from "../cli/project/lines/line-map.js";
import { LOADER_LINES_FILE, type JoinedModule } from "../cli/project/lines/loader-lines.js";
import { listFiles } from "../cli/support/file-set.js";
import { ownPath } from "../cli/support/own-files.js";

const PART_START = /^files\["([^"]+)"\] = function\(/;

interface CompiledFile {
	/** Its source, from the root of the project. */
	readonly file: string;
	readonly code: readonly string[];
	/** For each line of `code`, the line of the source. */
	readonly lines: readonly number[];
}

function listLuau(): string[] {
	return [...listFiles(ownPath("out")).keys()].filter((name) => name.endsWith(".luau"));
}

/** The lines of a file, without what joining changes in them. */
function comparableLinesOf(text: string): string[] {
	return text.split("\n").map((line) => line.replace(/(TS\.)?\bimport\(.*/, "import").trim());
}

/** To be called before the loader is joined. By the path in `out`, without the extension. */
export function readCompiledLoader(): Map<string, CompiledFile> {
	return new Map(
		listLuau().map((built) => {
			const name = built.slice(0, -".luau".length);
			const isCopy = existsSync(ownPath("src", built));
			const file = `src/${isCopy ? built : `${name.replace(/^init$/, "index")}.ts`}`;
			const code = comparableLinesOf(readFileSync(ownPath("out", built), "utf8"));
			const lines = isCopy
				? code.map((_, index) => index + 1)
				: readLineMap(ownPath(), ownPath("out", built), ownPath(file));
			if (!lines) throw new Error(`The lines of ${file} were not recorded.`);
			return [name, { file, code, lines }];
		}),
	);
}

/** Joining leaves some of a file's lines out and adds a few, but keeps their order. */
function alignLines(joined: readonly string[], { code, lines }: CompiledFile): number[] {
	let next = 0;
	return joined.map((line) => {
		const index = line === "" ? -1 : code.indexOf(line, next);
		if (index >= 0) next = index + 1;
		return lines[index] ?? 0;
	});
}

function mapModule(built: string, compiled: ReadonlyMap<string, CompiledFile>): JoinedModule {
	const text = readFileSync(ownPath("out", built), "utf8");
	const joined = comparableLinesOf(text);
	const starts = joined.flatMap((line, index) => {
		const name = PART_START.exec(line)?.[1];
		return name === undefined ? [] : [{ name: path.posix.join(built, "..", name), index }];
	});
	if (starts.length === 0) starts.push({ name: built.slice(0, -".luau".length), index: 0 });
	const parts = starts.flatMap(({ name, index }, position) => {
		const source = compiled.get(name);
		const own = joined.slice(index, starts[position + 1]?.index);
		return source ? [{ file: source.file, start: index + 1, lines: alignLines(own, source) }] : [];
	});
	return { hash: hashText(text), parts };
}

/** To be called once the loader is joined. */
export function writeLoaderLines(compiled: ReadonlyMap<string, CompiledFile>): void {
	const modules = listLuau().map((built) => [
		`/${built}`.replace(/(\/init|\.server)?\.luau$/, "").replaceAll("/", "."),
		mapModule(built, compiled),
	]);
	mkdirSync(path.dirname(LOADER_LINES_FILE), { recursive: true });
	writeFileSync(LOADER_LINES_FILE, JSON.stringify(Object.fromEntries(modules)));
}
