import type TypeScript from "typescript";
import { readLineMap, writeLineMap } from "../line-map.js";
import { intercept, type LuauList, type TransformState } from "./compiler.js";
import { noteOrigins, positionOf } from "./origins.js";
import { allowMarks, findOriginsOfLines, RENDERER } from "./render-origins.js";
import { findWrittenFile, watchTransformers } from "./transformers.js";

type Render = (statements: LuauList) => string;

/** roblox-ts renders each file straight after it has transformed that file. */
let current: { readonly state: TransformState; readonly file: TypeScript.SourceFile };

function keepMap(luau: string, renderAgain: () => string): void {
	const { state, file } = current;
	const [written, origins] = [findWrittenFile(file), findOriginsOfLines(luau, renderAgain)];
	if (!origins) return;
	const lines = origins.map((origin) => {
		const node = origin && written.nodeFor(origin);
		return node ? node.getSourceFile().getLineAndCharacterOfPosition(positionOf(node)).line + 1 : 0;
	});
	const built = state.pathTranslator.getOutputPath(file.fileName);
	writeLineMap(state.data.projectPath, built, { luau, source: written.text }, lines);
}

/** Has the compiler keep a map of each file that it compiles. What it writes stays the same. */
export function recordLines(): void {
	noteOrigins();
	allowMarks();
	watchTransformers();
	intercept(
		"../TSTransformer/nodes/transformSourceFile",
		"transformSourceFile",
		(transform: (state: TransformState, file: TypeScript.SourceFile) => LuauList, state, file) => {
			current = { state, file };
			return transform(state, file);
		},
	);
	intercept(RENDERER, "renderAST", (render: Render, statements) => {
		const luau = render(statements);
		try {
			keepMap(luau, () => render(statements));
		} catch (error) {
			// Without a map, errors name the line of the Luau. That is no reason to fail a build.
			if (process.env.LADING_DEBUG) throw error;
		}
		return luau;
	});
}

/** Has the compiler take the files that lack a map, in place of those that changed, and end before it writes any. */
export function recordOnlyMissingLines(): void {
	const inProject = (name: string) => `../Project/functions/${name}`;
	for (const name of ["cleanup", "copyInclude", "copyFiles"]) intercept(inProject(name), name, () => {});
	let remaining = 0;
	type Compile = (
		program: TypeScript.Program,
		data: TransformState["data"],
		paths: TransformState["pathTranslator"],
		files: readonly TypeScript.SourceFile[],
	) => unknown;
	intercept(inProject("compileFiles"), "compileFiles", (compile: Compile, program, data, paths) => {
		const lacksMap = ({ fileName, isDeclarationFile }: TypeScript.SourceFile) =>
			!isDeclarationFile &&
			/\.tsx?$/.test(fileName) &&
			!readLineMap(data.projectPath, paths.getOutputPath(fileName), fileName);
		const files = program.getSourceFiles().filter(lacksMap);
		const plugins = (program.getCompilerOptions().plugins ?? []) as object[];
		// A transformer may write files of its own, which would then not fit the output that is there.
		if (files.length === 0 || plugins.some((plugin) => "transform" in plugin)) process.exit(0);
		remaining = files.length;
		return compile(program, data, paths, files);
	});
	intercept(RENDERER, "renderAST", (render: Render, statements) => {
		const luau = render(statements);
		return --remaining === 0 ? process.exit(0) : luau;
	});
}
