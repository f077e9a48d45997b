import type { Cloud, Reservation } from "./cloud/cloud";
import type { DataStoreCall, DataStoreStage } from "./cloud/data-stores";
import type { Node } from "./tree/node";
import type { SignalMode } from "./tree/signal-mode";
import type { Pack } from "./values/varargs";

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
	/**
	 * Where Roblox promises no order: "recorded" keeps the one that live servers were recorded to have, and "shuffled"
	 * draws harsher ones from the seed.
	 */
	readonly timing: "recorded" | "shuffled";
	readonly signals: SignalMode;
	/** What `RunService:IsStudio` answers. */
	readonly studio: boolean;
	/** In a place that is not published, data stores and memory stores throw. */
	readonly published: boolean;
	/** False has data stores refuse in Studio, as they do until a place's settings allow them. */
	readonly apiAccess: boolean;
	readonly placeId: number;
	/** Whether the place has all of its map. If not, a Humanoid stays where it is put until it first walks or jumps. */
	readonly hasWholeMap: boolean;
	/** For a reserved server. */
	readonly reservation?: Reservation;
	/** What outlives a server, for a game that is given no experience. By default a new one. */
	readonly cloud?: Cloud;
	/** What a `require` that closes a cycle does. Roblox documents both. */
	readonly requireCycles: "throw" | "hang";
	/** Real seconds that a thread may run without yielding. Compiling does not count. */
	readonly scriptTimeout: number;
	readonly onOutput: (line: OutputLine) => void;
	/** Told, once on each side for each kind, that Roblox's way of doing something may have surprised the game. */
	readonly onRemark?: (text: string) => void;
	/** Told of each server instance as it becomes visible to clients, and of each later change to it. */
	readonly onReplicate?: (node: Node) => void;
	/** Told of what each remote sends to a client. */
	readonly onSend?: (values: unknown, player: Node) => void;
	/** Told of each FireServer and InvokeServer, with the client's own remote and values. */
	readonly onFire?: (remote: Node, values: Pack) => void;
	/** Told of all that goes between the server and a client, as it is sent. The instance and the player are the server's. */
	readonly onRemote?: (remote: Node, values: Pack, player: Node, isToServer: boolean) => void;
	/** Told how each data store call goes. `detail` is the JSON that was read or stored, or else the error. */
	readonly onDataStore?: (call: DataStoreCall, stage: DataStoreStage, detail?: string) => void;
	/** Frames by which to hold an instance back, beyond its random delay. */
	readonly extraDelay?: (node: Node) => number;
}

export const DEFAULT_OPTIONS: GameOptions = {
	seed: 1,
	timing: "shuffled",
	signals: "deferred",
	studio: false,
	published: true,
	apiAccess: true,
	placeId: 1,
	hasWholeMap: false,
	requireCycles: "throw",
	scriptTimeout: 5,
	onOutput: ({ side, text }) => print(`[${side}] ${text}`),
};

/** What a player brings along from a teleport. */
export interface Arrival {
	readonly sourcePlaceId: number;
	/** The UserIds of all who were sent together. */
	readonly members: ReadonlyArray<number>;
	readonly data: unknown;
	readonly wasSentByServer: boolean;
	readonly settings: ReadonlyMap<string, unknown>;
}

export interface JoinOptions {
	/** By default -1 for the first to join, -2 for the second and so on, as in Studio's local server. */
	readonly userId?: number;
	/** By default the name that the user had before, or `Player1` for the UserId -1. */
	readonly name?: string;
	/** Seconds that everything takes each way, beyond a random few frames. */
	readonly latency?: number;
	/** The share of UnreliableRemoteEvent calls that are lost, from 0 to 1. */
	readonly loss?: number;
	/** The user keeps these passes, the groups and Premium on later servers. */
	readonly passes?: ReadonlyArray<number>;
	/** A rank, by group. */
	readonly groups?: ReadonlyMap<number, number>;
	readonly premium?: boolean;
	readonly launchData?: string;
	readonly arrival?: Arrival;
}
