// Finds each `value.Magnitude`, `value:Dot(...)` and the like in masked source, by reading back from the member's name.
import { ADDED_MEMBERS, MEASURES } from "../datatypes/Vector3";
import { findWord } from "./find-word";

/** The expression whose member is looked up, as positions in the source. */
export interface Lookup {
	readonly first: number;
	readonly last: number;
	/** The member, if it is one of `MEASURES` and is surely read and not assigned. */
	readonly measure?: string;
}

const KEYWORDS = new Set(
	"and break do else elseif end false for function if in local nil not or repeat return then true until while".split(
		" ",
	),
);
const BRACKETS: Record<string, string | undefined> = { ")": "^%b)(", "]": "^%b][", "}": "^%b}{" };
/** What stands before a type or a function's name, spelt backwards. No vector follows these. */
const NOT_AN_EXPRESSION = ["^%s*[:|&]", "^%s*>%-", "^%s*noitcnuf%f[^%w_]"];

/** What may follow the target of an assignment. */
const ASSIGNMENTS = ["^%s*[-+*/%%^.]*=[^=]", "^%s*,"];

/** In reversed source, where the dot before a name is, or the colon of a method. `..` and `::` are neither. */
function endOfLink(reversed: string, from: number, isCalled: boolean): number | undefined {
	return reversed.find("^%s*%.%f[^.]", from)[1] ?? (isCalled ? reversed.find("^%s*:%f[^:]", from)[1] : undefined);
}

/** In reversed source, the last position of the chain of names, calls and indexes that begins at `from`. */
function endOfChain(reversed: string, from: number): number | undefined {
	let last: number | undefined;
	let isCalled = false;
	let at = reversed.find("%S", from)[0];
	while (at !== undefined) {
		const brackets = BRACKETS[reversed.sub(at, at)];
		const finish = reversed.find(brackets ?? "^[%w_]+", at)[1];
		if (finish === undefined || (brackets === undefined && KEYWORDS.has(reversed.sub(at, finish).reverse()))) break;
		last = finish;
		const link: number | undefined = brackets !== undefined ? finish : endOfLink(reversed, finish + 1, isCalled);
		if (link === undefined) break;
		isCalled = brackets !== undefined;
		at = reversed.find("%S", link + 1)[0];
	}
	return last;
}

export function findVectorLookups(masked: string): Array<Lookup> {
	const found = new Array<Lookup>();
	const size = masked.size();
	let reversed: string | undefined;
	for (const name of ADDED_MEMBERS) {
		for (const at of findWord(masked, name)) {
			const backwards = (reversed ??= masked.reverse());
			const isCall = masked.find("^%s*%(", at + name.size())[0] !== undefined;
			const link = endOfLink(backwards, size - at + 2, isCall);
			const finish = link !== undefined ? endOfChain(backwards, link + 1) : undefined;
			if (
				finish === undefined ||
				NOT_AN_EXPRESSION.some((pattern) => backwards.find(pattern, finish + 1)[0] !== undefined)
			) {
				continue;
			}
			const mayBeAssigned = ASSIGNMENTS.some(
				(pattern) => masked.find(pattern, at + name.size())[0] !== undefined,
			);
			const measure = name in MEASURES && !mayBeAssigned ? name : undefined;
			found.push({ first: size - finish + 1, last: size - link!, measure });
		}
	}
	return found;
}
