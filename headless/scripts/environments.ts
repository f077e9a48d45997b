// Gives each run of a script its globals, and is the `getfenv` and `setfenv` of a side.
//
// Most scripts get their globals as locals: see compile.ts. One that deals in environments, or expects globals from
// elsewhere as a TestEZ spec does, gets a real environment and is slower, as on Roblox. Luau's own `getfenv` must never
// meet a function of the first kind: it would hand out Lune's globals, and turn off the fast paths of the whole process.
// A function tells only its script's name, so that is what decides.
import { gameFunctionAt, isLibrary } from "../threads/stack";
import type { Node } from "../tree/node";
import { nodeOf } from "../tree/node-of";
import { apply, pack, type Pack } from "../values/varargs";
import { HELPERS, sourceOf, type CompileSettings, type Source } from "./compile";
import { LocalGlobals } from "./local-globals";
import { countWatchdogCalls, type Program } from "./program";
import type { ScriptHost } from "./script-host";

declare function getfenv(target: Callback): Record<string, unknown>;
declare function setfenv(target: Callback, environment: object): Callback;

type Environment = Record<string, unknown>;

const NO_ENVIRONMENT = {};
/** Code that is shared with plugins reads the global `plugin` to learn where it runs. */
const KNOWN_TO_BE_NIL = new Set(["plugin"]);

/** For each script's name in the process, whether any of its runs had locals. */
const hasHadLocals = new Map<string, boolean>();

const latestRunOf = (): { globals?: LocalGlobals } => ({});

/** Luau ends a name at a NUL, and Lune takes only UTF-8. */
function chunkNameOf(node: Node): string {
	const [name] = node.fullName().match("^[^%z]*") as LuaTuple<[string]>;
	return utf8.len(name)[0] === undefined ? name.gsub("[\x80-\xff]", "?")[0] : name;
}

export class Environments {
	/** By script's name, and weakly: each script's Node keeps its own alive. */
	private readonly localsByName = setmetatable(new Map<string, LocalGlobals>(), { __mode: "v" });
	private readonly namesWithEnvironments = new Set<string>();
	private readonly usedChunks = new Set<Callback>();

	constructor(private readonly side: ScriptHost) {}

	/** A script's top level as a function. A syntax error is thrown when it is called. */
	load(node: Node, ownRequire: Callback, requirer?: Node): Callback {
		const name = chunkNameOf(node);
		const source = sourceOf(node.source ?? "");
		if (source.syntaxError !== undefined) return () => error(`${name}:${source.syntaxError}`, 0);

		const { options, watchdog, environmentMetatable } = this.side;
		const environment = setmetatable(
			{ script: node.expose(), require: ownRequire },
			environmentMetatable,
		) as Environment;
		const settings: CompileSettings = {
			optimization: options.studio ? 1 : 2,
			hasWatchdog: options.scriptTimeout < math.huge,
			isLibrary: isLibrary(name),
		};
		const needsEnvironment =
			this.namesWithEnvironments.has(name) || this.needsEnvironment(source, environment, requirer);
		const program = needsEnvironment ? undefined : source.withLocals(settings);
		if (!program) return this.loadWithEnvironment(source.withEnvironment(settings), name, environment);

		const chunk = this.chunkOf(program, name, (isShared) =>
			lune.loadWithoutMath(program.bytecode, {
				debugName: `=${name}`,
				codegenEnabled: isShared && program.machineCode !== "none",
			}),
		);
		const values: Writable<Pack> = pack(
			countWatchdogCalls(program, watchdog),
			source.names("math") ? environment.math : undefined,
		);
		for (const global of source.locals) values[++values.n] = environment[global];
		const run = apply(chunk(...HELPERS) as Callback, values);
		const globals = new LocalGlobals(source, environment, run[2] as Callback, run[3] as Callback);
		const [shownName] = debug.info(chunk, "s");
		node.extra(latestRunOf).globals = globals;
		this.localsByName.set(shownName, globals);
		hasHadLocals.set(shownName, true);
		return run[1] as Callback;
	}

	getfenv(target: unknown): object {
		const found = typeIs(target, "function") ? target : this.functionAt("getfenv", target ?? 1);
		// A built-in has the environment of the thread, which is that of the script that began it.
		return this.environmentOf(found) ?? this.threadEnvironment();
	}

	setfenv(target: unknown, environment: unknown): Callback | undefined {
		if (!typeIs(environment, "table")) {
			error(`invalid argument #2 to 'setfenv' (table expected, got ${type(environment)})`, 0);
		}
		// The thread's own environment is only for code that `loadstring` makes.
		if (target === 0) return undefined;
		const found = typeIs(target, "function") ? target : this.functionAt("setfenv", target);
		if (found && this.hasEnvironment(found)) return setfenv(found, environment);
		const globals = found && this.localsOf(found);
		if (!globals) error("'setfenv' cannot change environment of given object", 0);
		globals.replace(found, environment as Environment);
		return found;
	}

	private needsEnvironment(source: Source, environment: Environment, requirer?: Node): boolean {
		const { globals, environmentMetatable } = this.side;
		if (!source.globals || (environmentMetatable.__index as unknown) !== globals) return true;
		if (source.names("getfenv") || source.names("setfenv")) return true;
		// Admin systems load their plugins with `setfenv(require(plugin), environment)`.
		if (requirer && sourceOf(requirer.source ?? "").names("setfenv")) return true;
		const { assigned } = source.globals;
		return source.locals.some(
			(name) => environment[name] === undefined && !assigned.has(name) && !KNOWN_TO_BE_NIL.has(name),
		);
	}

	private loadWithEnvironment(program: Program, name: string, environment: Environment): Callback {
		const options = { debugName: `=${name}`, environment: NO_ENVIRONMENT, injectGlobals: false };
		const chunk = this.chunkOf(program, name, () => lune.luau.load(program.bytecode, options));
		// A function takes the environment of the one that makes it.
		const createRun = setfenv(chunk, environment)(...HELPERS) as Callback;
		setfenv(chunk, NO_ENVIRONMENT);
		const [shownName] = debug.info(chunk, "s");
		this.namesWithEnvironments.add(shownName);
		if (!hasHadLocals.has(shownName)) hasHadLocals.set(shownName, false);
		return createRun(this.side.watchdog) as Callback;
	}

	/** All sides share one chunk. A second run on a side gets its own, or the two runs would find some functions equal. */
	private chunkOf({ chunks }: Program, name: string, load: (isShared: boolean) => Callback): Callback {
		if (!chunks.has(name)) {
			chunks.set(
				name,
				lune.offTheClock(() => load(true)),
			);
		}
		const shared = chunks.get(name)!;
		if (this.usedChunks.has(shared)) return load(false);
		this.usedChunks.add(shared);
		return shared;
	}

	private hasEnvironment(target: Callback): boolean {
		const [name] = debug.info(target, "s");
		// A play spec's function comes from another game.
		return this.namesWithEnvironments.has(name) || hasHadLocals.get(name) === false;
	}

	private localsOf(target: Callback): LocalGlobals | undefined {
		const [name] = debug.info(target, "s");
		// Of several scripts with one name, the one that is running is the likeliest.
		const running = nodeOf(this.side.scheduler.currentOwner()?.script);
		const own = running && chunkNameOf(running) === name ? running.findExtra(latestRunOf)?.globals : undefined;
		return own ?? this.localsByName.get(name);
	}

	private environmentOf(target: Callback | undefined): object | undefined {
		if (!target) return undefined;
		if (!this.hasEnvironment(target)) return this.localsOf(target)?.environmentOf(target);
		const environment = getfenv(target);
		// Should two scripts of one name have been mistaken for each other, Lune's globals still stay hidden.
		return lune.isOwnEnvironment(environment) ? undefined : environment;
	}

	private threadEnvironment(): object {
		let outermost: object | undefined;
		for (const level of $range(1, math.huge)) {
			const [exists, found] = gameFunctionAt(level);
			if (!exists) break;
			outermost = this.environmentOf(found) ?? outermost;
		}
		return outermost ?? setmetatable({}, this.side.environmentMetatable);
	}

	private functionAt(caller: string, target: unknown): Callback | undefined {
		const level =
			tonumber(target) ?? error(`invalid argument #1 to '${caller}' (number expected, got ${type(target)})`, 0);
		if (level < 0) error(`invalid argument #1 to '${caller}' (level must be non-negative)`, 0);
		const [exists, found] = gameFunctionAt(math.floor(level));
		return exists ? found : error(`invalid argument #1 to '${caller}' (invalid level)`, 0);
	}
}
