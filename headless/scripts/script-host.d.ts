import type { GameOptions } from "../options";
import type { Host } from "../tree/node";

/** A side, as far as its scripts need to know it. */
export interface ScriptHost extends Host {
	readonly options: GameOptions;
	/** `_G` */
	readonly sharedGlobals: Map<unknown, unknown>;
	readonly environmentMetatable: LuaMetatable<object>;
	readonly watchdog: () => void;
	readonly onProfile?: (label: string) => void;
}
