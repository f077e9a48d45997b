// With transformers, such as Flamework's, roblox-ts prints what they made as TypeScript, and compiles that text. This
// follows a place in that text back to the file that the user wrote, by the source map of TypeScript's own printer.
import type TypeScript from "typescript";
import { intercept, requireInCompiler } from "./compiler.js";

const ts = requireInCompiler("typescript") as typeof TypeScript & {
	createTextWriter(newLine: string): Writer;
};

interface Writer {
	getText(): string;
}

interface MappingPrinter {
	writeFile(file: TypeScript.SourceFile, writer: Writer, sourceMap: object): void;
}

interface Mapping {
	readonly character: number;
	readonly sourceLine: number;
}

export interface WrittenFile {
	readonly text: string;
	/** The line of `text` for a position in the file that was compiled, or 0 if a transformer made that code up. */
	readonly lineAt: (position: number) => number;
}

/** What the transformers last made of each file, by its name. */
const transformed = new Map<string, TypeScript.SourceFile>();

export function watchTransformers(): void {
	const keep: TypeScript.TransformerFactory<TypeScript.SourceFile> = () => (file) => {
		transformed.set(file.fileName, file);
		return file;
	};
	intercept(
		"../Project/transformers/createTransformerList",
		"flattenIntoTransformers",
		(flatten: (list: unknown) => unknown[], list) => {
			const transformers = flatten(list);
			return transformers.length > 0 ? [...transformers, keep] : transformers;
		},
	);
}

/** The file as text, and for each line of that text the places in it that come from the user's file. */
function printWithMappings(file: TypeScript.SourceFile): { printed: string; mappings: Mapping[][] } {
	const mappings: Mapping[][] = [];
	const sourceMap = {
		addSource: (name: string) => name,
		addMapping(line: number, character: number, source: string, sourceLine: number) {
			if (source === file.fileName) (mappings[line] ??= []).push({ character, sourceLine });
		},
	};
	const writer = ts.createTextWriter(ts.sys.newLine);
	const printer = ts.createPrinter({ sourceMap: true } as TypeScript.PrinterOptions) as unknown as MappingPrinter;
	printer.writeFile(file, writer, sourceMap);
	return { printed: writer.getText(), mappings };
}

/** What the user wrote, for a file that roblox-ts compiles. Gives nothing if the way back to it is lost. */
export function findWrittenFile(compiled: TypeScript.SourceFile): WrittenFile | undefined {
	const file = transformed.get(compiled.fileName);
	if (!file) return { text: compiled.text, lineAt: (at) => compiled.getLineAndCharacterOfPosition(at).line + 1 };
	const { printed, mappings } = printWithMappings(file);
	if (printed !== compiled.text) return undefined;
	const lineAt = (position: number): number => {
		const { line, character } = compiled.getLineAndCharacterOfPosition(position);
		// Code that a transformer put in the place of the user's often holds some of it, further along the line.
		const mapping = mappings[line]?.findLast((one) => one.character <= character) ?? mappings[line]?.[0];
		return mapping ? mapping.sourceLine + 1 : 0;
	};
	return { text: file.text, lineAt };
}
