// Finds the globals that a script names, in its bytecode. Source alone would need a whole parser to tell them from locals.
import { HAS_SECOND_WORD, readBytecode } from "./bytecode";

export interface GlobalNames {
	/** Read or assigned, in alphabetical order. */
	readonly all: ReadonlyArray<string>;
	readonly assigned: ReadonlySet<string>;
}

const [GET_GLOBAL, SET_GLOBAL, GET_IMPORT] = [7, 8, 12];

/** For the compile cache: all the names, a semicolon, and the assigned ones. It is empty for bytecode that cannot be read. */
function listGlobals(bytecode: string): string {
	const read = readBytecode(bytecode);
	if (!read) return "";
	const { bytes, functions, stringAt } = read;
	const [named, assigned] = [new Set<string>(), new Set<string>()];
	for (const { codeStart, codeEnd, stringIds } of functions) {
		let at = codeStart;
		while (at < codeEnd) {
			const operation = buffer.readu8(bytes, at);
			if (operation === GET_GLOBAL || operation === SET_GLOBAL || operation === GET_IMPORT) {
				const operand = buffer.readu32(bytes, at + 4);
				// An import is a chain such as `math.floor`, and the global is its first link.
				const name = stringAt(
					stringIds.get(operation === GET_IMPORT ? bit32.extract(operand, 20, 10) : operand)!,
				);
				named.add(name);
				if (operation === SET_GLOBAL) assigned.add(name);
			}
			at += HAS_SECOND_WORD.has(operation) ? 8 : 4;
		}
	}
	return `${[...named].sort().join(",")};${[...assigned].join(",")}`;
}

const namesIn = (list: string): Array<string> => (list === "" ? [] : list.split(","));

/** Gives nothing for bytecode that cannot be read. */
export function findGlobals(bytecode: string): GlobalNames | undefined {
	const lists = lune.remember("globals " + bytecode, () => listGlobals(bytecode));
	if (lists === "") return undefined;
	const [all, assigned] = lists.split(";").map(namesIn);
	return { all, assigned: new Set(assigned) };
}
