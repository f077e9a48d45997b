// Compiles a script's source into a Program, once for all the sides and games of the process.
//
// Luau has fast paths for built-ins and loops, but only for code that runs in Lune's own environment. They are also
// what a game has on Roblox, and they decide what `for key in next, t` visits. So a script runs in Lune's environment
// where it can, and each global that is not the same there, such as `game` or `require`, is a local on its first line.
import { MEASURES, withMembers } from "../datatypes/Vector3";
import { engineTypeOf, gameMetatableOf } from "../values/userdata";
import { findGlobals, type GlobalNames } from "./find-globals";
import { declareHitCounts, HIT_COUNTS, hitCounts } from "./hit-counts";
import { instrument, type Watching } from "./instrument";
import { chooseCalculatingFunctions } from "./machine-code";
import { createProgram, packProgram, unpackProgram, type Program } from "./program";

export interface CompileSettings {
	/** As on Roblox: 1 in Studio, and 2 on a live server, which also inlines functions. */
	readonly optimization: number;
	readonly hasWatchdog: boolean;
	/** A short run uses too little of a library to earn its machine code back, even if the library is short or asks. */
	readonly isLibrary: boolean;
}

/** What a chunk is called with. It returns a function of the watchdog, `math` and the locals, which makes a run. */
export const HELPERS = [withMembers, MEASURES, engineTypeOf, gameMetatableOf, hitCounts];

/** The globals that are the same on every side. They are spelt out in the chunk, so that Luau can inline them. */
const INLINED: Readonly<Record<string, string | undefined>> = {
	typeof: `local function typeof(value) local kind = type(value) return if kind == "userdata" or kind == "vector" then __typeof(value) else kind end`,
	getmetatable: `local __native = getmetatable local function getmetatable(value) return if type(value) == "userdata" then __getmetatable(value) else __native(value) end`,
};

/** Machine code takes three times as long to make as bytecode. Most runs of a longer script would not earn that back. */
const LONGEST_NATIVE_SOURCE = 16_000;

const keyOf = ({ optimization, hasWatchdog, isLibrary }: CompileSettings): string =>
	`${optimization} ${hasWatchdog} ${isLibrary}`;

function compile(text: string, optimizationLevel: number): LuaTuple<[bytecode?: string, syntaxError?: string]> {
	const [ok, result] = pcall(lune.luau.compile, text, { optimizationLevel });
	if (ok) return $tuple(result as string);
	const [line] = tostring(result).match("%d+: [^\n]*");
	return $tuple(undefined, (line as string | undefined) ?? `1: ${result}`);
}

/** Luau's own mark for an error, with which no bytecode begins. */
const NOT_BYTECODE = "\0";

/** The bytecode of the script as it is written, or else its syntax error as `line: message`. */
export function compilePlainly(text: string): LuaTuple<[bytecode?: string, syntaxError?: string]> {
	const result = lune.remember(`plain ${text}`, () => {
		// After a statement no `--!optimize` counts, so that no branch is dropped which a program might keep.
		const [bytecode, syntaxError] = compile(`do end ${text}`, 1);
		return bytecode ?? NOT_BYTECODE + syntaxError;
	});
	if (result.sub(1, 1) === NOT_BYTECODE) return $tuple(undefined, result.sub(2));
	return $tuple(result);
}

/** What follows `--!name` among the comments that open a script. */
function findDirective(source: string, name: string): string | undefined {
	let at = 1;
	while (true) {
		const [, last, comment] = source.find("^%s*%-%-([^\n]*)", at);
		if (last === undefined) return undefined;
		const [value] = (comment as string).match(`^!${name}%f[%W]%s*(%S*)`);
		if (value !== undefined) return value as string;
		at = last + 1;
	}
}

/** A script's source, and the programs that have been made of it. */
export class Source {
	/** `line: message` */
	readonly syntaxError?: string;
	readonly globals?: GlobalNames;
	/** The globals that a program for Lune's environment takes as locals, in order. */
	readonly locals: ReadonlyArray<string> = [];
	private readonly programs = new Map<string, Program | false>();

	constructor(private readonly text: string) {
		const [bytecode, syntaxError] = compilePlainly(text);
		this.syntaxError = syntaxError;
		this.globals = bytecode === undefined ? undefined : findGlobals(bytecode);
		if (!this.globals) return;
		const { all, assigned } = this.globals;
		const isProvided = (name: string) =>
			lune.pureGlobals.has(name) || name === "math" || name === HIT_COUNTS || name in INLINED;
		this.locals = all.filter((name) => assigned.has(name) || !isProvided(name));
	}

	names(global: string): boolean {
		return this.globals?.all.includes(global) === true;
	}

	/** Gives nothing if the locals would take a function past Luau's limits. */
	withLocals(settings: CompileSettings): Program | undefined {
		return this.cached("locals", settings, () => this.build(settings, true));
	}

	/** For an environment that is the script's own. */
	withEnvironment(settings: CompileSettings): Program {
		return this.cached("environment", settings, () => this.build(settings, false) ?? this.buildAsWritten())!;
	}

	private cached(kind: string, settings: CompileSettings, make: () => Program | undefined): Program | undefined {
		const key = `${kind} ${keyOf(settings)}`;
		if (!this.programs.has(key)) this.programs.set(key, lune.offTheClock(make) ?? false);
		return this.programs.get(key) || undefined;
	}

	/** The code is two functions deep. Luau would otherwise keep its closures, and the first side with them, for ever. */
	private wrap(code: string, hasLocals: boolean): string {
		const locals = hasLocals ? this.locals : [];
		const provides = (name: string) => hasLocals && this.names(name) && !locals.includes(name);
		const parts = [
			`local __members, __measures, __typeof, __getmetatable, ${HIT_COUNTS} = ...${declareHitCounts(this.text)}`,
			"local __plain_typeof = typeof",
		];
		for (const [name, definition] of pairs(INLINED)) if (provides(name)) parts.push(definition);
		parts.push(`return function(${["__watchdog", "__math", ...locals].join(", ")}) local __steps, __turns = 1, 1`);
		// Luau still takes this for its own library. See `loadWithoutMath` in host.luau.
		if (provides("math")) parts.push("local math = math or __math");
		parts.push(`return function(...) ${code}\nend`);
		const list = locals.join(", ");
		if (list !== "") parts.push(`, function() return ${list} end, function(...) ${list} = ... end`);
		return `${parts.join(" ")} end`;
	}

	private build(settings: CompileSettings, hasLocals: boolean): Program | undefined {
		const key = `program ${keyOf(settings)} ${hasLocals} ${this.text}`;
		return unpackProgram(lune.remember(key, () => packProgram(this.buildAnew(settings, hasLocals))));
	}

	private buildAnew(settings: CompileSettings, hasLocals: boolean): Program | undefined {
		if (!settings.hasWatchdog) return this.buildWatched(settings, hasLocals, "none");
		return this.buildWatched(settings, hasLocals, "quick") ?? this.buildWatched(settings, hasLocals, "thrifty");
	}

	private buildWatched(settings: CompileSettings, hasLocals: boolean, watching: Watching): Program | undefined {
		const optimization = math.clamp(tonumber(findDirective(this.text, "optimize")) ?? settings.optimization, 1, 2);
		const skippedLines = new Set<number>();
		while (true) {
			const { text, hasLoops } = instrument(this.text, { watching, hasFixedBuiltIns: hasLocals, skippedLines });
			const [bytecode, syntaxError] = compile(this.wrap(text, hasLocals), optimization);
			if (bytecode !== undefined) {
				return hasLocals ? this.withMachineCode(bytecode, hasLoops, settings) : createProgram(bytecode, "none");
			}
			const line = tonumber(syntaxError!.match("^%d+")[0])!;
			const isPastLimit = syntaxError!.find("Out of")[0] !== undefined;
			if (isPastLimit || skippedLines.has(line)) return undefined;
			skippedLines.add(line);
		}
	}

	private withMachineCode(bytecode: string, hasLoops: boolean, { isLibrary, hasWatchdog }: CompileSettings): Program {
		const isWorthIt = hasLoops && this.text.size() <= LONGEST_NATIVE_SOURCE;
		// Only the watchdog can tell that a library is busy.
		const mustProveBusy = isLibrary && hasWatchdog;
		if (!mustProveBusy && (isWorthIt || findDirective(this.text, "native") !== undefined)) {
			return createProgram(bytecode, "all");
		}
		const marked = hasLoops ? chooseCalculatingFunctions(bytecode, isLibrary) : undefined;
		return marked === undefined ? createProgram(bytecode, "none") : createProgram(marked, "calculating");
	}

	private buildAsWritten(): Program {
		return createProgram(compile(this.wrap(this.text, false), 1)[0]!, "none");
	}
}

const sources = new Map<string, Source>();

export function sourceOf(text: string): Source {
	let source = sources.get(text);
	if (!source) sources.set(text, (source = lune.offTheClock(() => new Source(text))));
	return source;
}
