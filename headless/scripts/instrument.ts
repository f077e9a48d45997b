// What Lune cannot do to a running script is written into its source. Nothing is added that moves a line.
//
// Lune cannot interrupt a thread, so a script counts down its own steps, and then calls the watchdog. A loop counts its
// turns in a local of its own, which costs next to nothing. Beginning a loop and returning are steps of the whole script.
import { findWord } from "./find-word";
import { mask } from "./mask";
import { findRisingLoop, type RisingLoop } from "./rising-loops";
import { findPlainTypeChecks } from "./type-checks";
import { findVectorLookups } from "./vector-members";

/** The counter is 1 meanwhile, as the watchdog may throw or never return. */
const countDown = (counter: string): string =>
	` ${counter} -= 1 if ${counter} == 0 then ${counter} = 1 ${counter} = __watchdog() end `;
const COUNT_STEP = countDown("__steps");
const COUNT_TURN = countDown("__turns");
const BEGIN_LOOP = `${COUNT_STEP}local __turns = __steps `;

/** A loop of no more turns than this counts as one step. */
const FEW_TURNS = 256;
/** A call of one of these cannot lead back to the script. */
const CALL_OF_BUILT_IN = ["%f[%w_.]math%.%w+%s*$", "%f[%w_.]bit32%.%w+%s*$", "%f[%w_.]buffer%.%w+%s*$"];
const LONGEST_BUILT_IN = 24;

/** `thrifty` adds no locals, for a function that has nearly as many as Luau allows. */
export type Watching = "none" | "quick" | "thrifty";

interface Insertion {
	readonly before: number;
	readonly text: string;
	/** Orders the insertions at one position. */
	readonly rank: number;
}

export interface Instrumented {
	/** The script's code. It needs the locals that compile.ts declares around it, whose names begin with `__`. */
	readonly text: string;
	readonly hasLoops: boolean;
}

function isCallOfBuiltIn(masked: string, bracket: number): boolean {
	const before = masked.sub(math.max(bracket - LONGEST_BUILT_IN, 1), bracket - 1);
	return CALL_OF_BUILT_IN.some((pattern) => before.find(pattern)[0] !== undefined);
}

/** The bracket of the first call from `from` on that might lead back to the script. */
function findCall(masked: string, from: number): number | undefined {
	let [bracket] = masked.find("[({]", from);
	while (bracket !== undefined && isCallOfBuiltIn(masked, bracket)) [bracket] = masked.find("[({]", bracket + 1);
	return bracket;
}

/** Whether the function that begins at `start` has surely made no call by the end of the `return` at `at`. */
function returnsWithoutCalling(masked: string, start: number, at: number): boolean {
	const [, parametersEnd] = masked.find("^function[^(]*%b()", start);
	if (parametersEnd === undefined) return false;
	// In masked source each call has one of these, and an `end` may close a function.
	const firstCall = findCall(masked, parametersEnd);
	const [firstEnd] = masked.find("%f[%w_]end%f[^%w_]", parametersEnd);
	return firstEnd !== undefined && firstEnd > at && firstEnd < (firstCall ?? math.huge);
}

/** Recursion can run for ever without a loop, but not without calls. */
function findReturnsAfterCalls(masked: string): Array<number> {
	const functions = findWord(masked, "function");
	let nearest = -1;
	return findWord(masked, "return").filter((at) => {
		while ((functions[nearest + 1] ?? math.huge) < at) nearest++;
		return nearest < 0 || !returnsWithoutCalling(masked, functions[nearest], at);
	});
}

function findLoops(masked: string): Array<number> {
	return [...findWord(masked, "for"), ...findWord(masked, "while"), ...findWord(masked, "repeat")];
}

/** Comparing the loop's own variable is one instruction in each turn, where counting down is two. */
function countRising(loop: RisingLoop): [atBeginning: string, eachTurn: string] {
	const { variable, start, step, turns = math.huge } = loop;
	if (turns <= FEW_TURNS) return [COUNT_STEP, ""];
	// machine-code.ts would take a needless product for a calculation.
	const times = step === 1 ? "" : `${step} * `;
	return [
		`${COUNT_STEP}local __turns = ${start} + ${times}__steps `,
		` if ${variable} > __turns then __turns = ${variable} + ${times}__watchdog() end `,
	];
}

function findCounts(masked: string, loops: ReadonlyArray<number>): Array<Insertion> {
	const counts = findReturnsAfterCalls(masked).map((before) => ({ before, text: COUNT_STEP, rank: 2 }));
	const ownCounts = new Map<number, string>();
	for (const before of loops) {
		const rising = findRisingLoop(masked, before);
		const [atBeginning, eachTurn] = rising ? countRising(rising) : [BEGIN_LOOP];
		counts.push({ before, text: atBeginning, rank: 2 });
		if (rising) ownCounts.set(rising.bodyAt, eachTurn!);
	}
	for (const word of ["do", "repeat"]) {
		for (const at of findWord(masked, word)) {
			counts.push({ before: at + word.size(), text: ownCounts.get(at) ?? COUNT_TURN, rank: 1 });
		}
	}
	return counts;
}

export interface Instrumenting {
	readonly watching: Watching;
	/** Whether no environment can give the script another `typeof`. */
	readonly hasFixedBuiltIns?: boolean;
	/** The lines on which a type only looks like code, as in `Units.Unit` or the body of a type function. */
	readonly skippedLines?: ReadonlySet<number>;
}

export function instrument(
	source: string,
	{ watching, hasFixedBuiltIns, skippedLines = new Set() }: Instrumenting,
): Instrumented {
	const masked = mask(source);
	const insertions = new Array<Insertion>();
	const isSkipped = (position: number): boolean =>
		!skippedLines.isEmpty() && skippedLines.has(source.sub(1, position - 1).gsub("\n", "")[1] + 1);
	const loops = findLoops(masked);
	for (const count of watching === "none" ? [] : findCounts(masked, watching === "quick" ? loops : [])) {
		if (!isSkipped(count.before)) insertions.push(count);
	}
	for (const { first, last, measure } of findVectorLookups(masked)) {
		if (isSkipped(first)) continue;
		const opening = measure === undefined ? " __members(" : ` __measures.${measure}(`;
		// Of two lookups that begin together, the longer holds the other.
		insertions.push(
			{ before: first, text: opening, rank: 3 + masked.size() - last },
			{ before: last + 1, text: ")", rank: 0 },
		);
	}
	for (const before of hasFixedBuiltIns ? findPlainTypeChecks(source, masked) : []) {
		insertions.push({ before, text: " __plain_", rank: math.huge });
	}
	insertions.sort((left, right) =>
		left.before === right.before ? left.rank < right.rank : left.before < right.before,
	);

	const parts = new Array<string>();
	let at = 1;
	for (const { before, text } of insertions) {
		parts.push(source.sub(at, before - 1), text);
		at = before;
	}
	parts.push(source.sub(at));
	return { text: parts.join(""), hasLoops: !loops.isEmpty() };
}
