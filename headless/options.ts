import type { Node } from "./tree/node";

export interface OutputLine {
	/** `server`, or the player's name. */
	readonly side: string;
	readonly kind: "print" | "warning" | "error";
	readonly text: string;
	/** The frames of game code that led here, one a line. */
	readonly trace?: string;
}

export interface GameOptions {
	/** Decides arrival order, script order and random numbers. */
	readonly seed: number;
	readonly signals: "deferred" | "immediate";
	/** What `RunService:IsStudio` answers. */
	readonly studio: boolean;
	/** Roblox documents both. */
	readonly requireCycles: "throw" | "hang";
	/** Real seconds that a thread may run without yielding. */
	readonly scriptTimeout: number;
	readonly onOutput: (line: OutputLine) => void;
	/** Told of each server instance as it becomes visible to clients, and of each later change to it. */
	readonly onReplicate?: (node: Node) => void;
	/** Told of what each remote sends to a client. */
	readonly onSend?: (values: unknown) => void;
	/** Frames by which to hold an instance back, beyond its random delay. */
	readonly extraDelay?: (node: Node) => number;
}

export const DEFAULT_OPTIONS: GameOptions = {
	seed: 1,
	signals: "deferred",
	studio: false,
	requireCycles: "throw",
	scriptTimeout: 5,
	onOutput: ({ side, text }) => print(`[${side}] ${text}`),
};
