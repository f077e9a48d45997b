// The parts of Lune that host.luau hands to every module.

interface LuneInstance {
	readonly ClassName: string;
	Name: string;
	Parent: LuneInstance | undefined;
	GetChildren(): Array<LuneInstance>;
	GetDescendants(): Array<LuneInstance>;
	GetDebugId(): string;
	GetAttributes(): Map<string, unknown>;
	GetTags(): Array<string>;
}

interface LuneProperty {
	readonly Datatype: string;
	readonly Scriptability: "None" | "Custom" | "Read" | "ReadWrite" | "Write";
}

interface LuneClass {
	readonly Superclass?: string;
	readonly Properties: ReadonlyMap<string, LuneProperty>;
	readonly Tags: ReadonlyArray<string>;
}

interface LuneDatabase {
	GetClass(name: string): LuneClass | undefined;
	readonly Version: string;
	GetClassNames(): Array<string>;
	GetEnumNames(): Array<string>;
	GetEnum(name: string): { readonly Items: ReadonlyMap<string, number> } | undefined;
}

declare const lune: {
	/** A module of the engine by its path from host.luau, if there is one. It never yields. */
	readonly importBundled: (path: string) => unknown;
	/** The module of that name in the folder of `script`. It yields, as an import does. */
	readonly importBeside: (importer: typeof script, name: string) => unknown;
	/** What game code gets of Luau's own globals. None reaches files, processes or the network. */
	readonly pureGlobals: ReadonlyMap<string, unknown>;
	/** Loads game code into Lune's own environment. The code reads the global `math` as false. */
	readonly loadWithoutMath: (bytecode: string, options: { debugName: string; codegenEnabled: boolean }) => Callback;
	readonly isOwnEnvironment: (environment: object) => boolean;
	/** Real seconds, but for those spent in `offTheClock`. Scripts time out by this. */
	readonly scriptClock: () => number;
	/** For compiling. `work` must run no game code. */
	readonly offTheClock: <T>(work: () => T) => T;
	/** What `make` gives, or what it gave for the same key in an earlier process. The key must hold all that `make` reads. */
	readonly remember: (key: string, make: () => string) => string;
	/** Keeps what has been remembered for later processes. It yields. */
	readonly saveRemembered: () => void;
	readonly fs: {
		readFile: (path: string) => string;
		readDir: (path: string) => Array<string>;
		writeFile: (path: string, contents: string) => void;
	};
	readonly luau: {
		compile: (source: string, options?: { optimizationLevel: number }) => string;
		load: (code: string, options: { debugName: string; environment: object; injectGlobals: boolean }) => Callback;
	};
	readonly process: { args: ReadonlyArray<string>; exit: (code: number) => never };
	readonly roblox: {
		deserializePlace: (contents: string) => LuneInstance;
		deserializeModel: (contents: string) => Array<LuneInstance>;
		serializeModel: (instances: Array<LuneInstance>, xml?: boolean) => string;
		serializePlace: (place: LuneInstance, xml?: boolean) => string;
		getReflectionDatabase: () => LuneDatabase;
		Instance: { new: (className: string) => Record<string, unknown> };
		Enum: Record<string, Record<string, unknown>>;
		CFrame: Record<"new" | "Angles", (x: number, y: number, z: number) => CFrame>;
		BrickColor: Record<string, (...args: Array<unknown>) => BrickColor>;
		Font: { fromEnum: (item: unknown) => Font };
		PhysicalProperties: { new: (material: unknown) => PhysicalProperties };
	};
	readonly serde: { decode: (format: "json", text: string) => unknown };
	readonly stdio: { readLine: () => string };
	readonly task: { spawn: (work: () => void) => void; wait: (seconds?: number) => number };
};
