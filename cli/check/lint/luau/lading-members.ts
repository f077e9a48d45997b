// Finds where a script takes a member from Lading, whatever the script calls Lading or that member.
import { namesFrom, skipBrackets, type Outline } from "./outline.js";

/** As most authors name it, and as roblox-ts does. */
const USUAL_NAME = /^_?lading$/i;
/** How the words of a require end, for Lading's module, its Loader, and the npm package. */
const LADING_PATH = /\blading(\w* loader|module| out)?$/i;

/** The index after the require of Lading, or roblox-ts's import of it, that begins at `start`. */
function endOfRequire(code: Outline, start: number): number | undefined {
	const { at, tokens } = code;
	const opening = at(start) === "require" ? start + 1 : at(start) === "TS" && at(start + 2) === "import" && start + 3;
	if (!opening) return undefined;
	const end = skipBrackets(code, opening);
	const words = tokens.slice(opening, end).flatMap(({ text }) => text.match(/\w+/g) ?? []);
	return LADING_PATH.test(words.filter((word) => word !== "WaitForChild").join(" ")) ? end : undefined;
}

/** Whether the name at `index` is that of a variable, and not that of a field or a method. */
function isVariable({ at, tokens }: Outline, index: number): boolean {
	return tokens[index].kind === "name" && !/^[.:]$/.test(at(index - 1));
}

/** Each variable that the `local` at `keyword` declares, by the index at which its value begins. */
function readDeclaration(code: Outline, keyword: number): [start: number, name: string][] {
	const { at, tokens } = code;
	const starts: number[] = [];
	for (let index = keyword + 1; tokens[index]?.line === tokens[keyword].line; index = skipBrackets(code, index)) {
		if (/^(local|function)$/.test(at(index))) break;
		if (at(index) === (starts.length === 0 ? "=" : ",")) starts.push(index + 1);
	}
	const names = namesFrom(code, keyword + 1);
	return starts.slice(0, names.length).map((start, position) => [start, names[position]]);
}

export interface MemberUse {
	readonly name: string;
	/** The index of the member's name, or of the variable that stands for the member there. */
	readonly index: number;
}

/** Each mention of a member of Lading, and of a variable that holds one, in order. */
export function findLadingMembers(code: Outline): MemberUse[] {
	const { at, tokens } = code;
	const ladings = new Set<string>();
	const members = new Map<string, string>();
	const uses: MemberUse[] = [];
	const declared = new Map<number, string>();
	/** The variable that is given the whole of the expression from `start` up to `end`. */
	const findAssigned = (start: number, end: number) => (/^[.:([]$/.test(at(end)) ? undefined : declared.get(start));
	const addUse = (name: string, start: number, index: number): void => {
		uses.push({ name, index });
		const variable = findAssigned(start, index + 1);
		if (variable !== undefined) members.set(variable, name);
	};

	tokens.forEach(({ text }, start) => {
		if (!isVariable(code, start)) return;
		if (text === "local") for (const [value, name] of readDeclaration(code, start)) declared.set(value, name);
		if (at(start - 1) === "local" || at(start - 1) === "function") {
			// A new variable hides any earlier one of its name.
			ladings.delete(text);
			members.delete(text);
			return;
		}
		if (members.has(text)) return addUse(members.get(text)!, start, start);
		const end = ladings.has(text) || USUAL_NAME.test(text) ? start + 1 : endOfRequire(code, start);
		if (end === undefined) return;
		if (at(end) === ".") return addUse(at(end + 1), start, end + 1);
		const variable = findAssigned(start, end);
		if (variable !== undefined) ladings.add(variable);
	});
	return uses;
}
