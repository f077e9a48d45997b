import type { FrameLoops } from "../each/frame-loops";
import type { PlayerOrder } from "../each/player-order";
import type { HookCaller } from "../lifecycle/hook-caller";
import type { Side } from "../report";
import type { Root } from "../types";
import type { Network } from "./network";
import type { Registry } from "./registry";

/** What the contexts of one side share. */
export interface ContextHost {
	readonly side: Side;
	readonly caller: HookCaller;
	readonly network: Network;
	readonly registry: Registry;
	readonly root: Root;
	readonly packagesFolder: Instance;
	/** The fields from here on are made when a package first needs them. */
	playerOrder?: PlayerOrder;
	frameLoops?: FrameLoops;
}
