// The types of what `lading test` gives specs. None of this exists in a running game.
import type { Imports, Settings } from "./types";

declare global {
	/** Allows uncaught errors that contain this text. The spec fails if no such error comes. */
	function expectError(text: string): void;
}

/** What a play spec is given. Each call boots a fresh game through its own bootstrap, and returns its server. */
export type Play = (options?: PlayOptions) => PlayServer;

export interface PlayOptions {
	/** Overrides the game's Settings, key by key. A list replaces a list. */
	readonly Settings?: Settings;
	/** What the data stores hold at the start: by store, then by key. */
	readonly DataStores?: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
	readonly OrderedDataStores?: Readonly<Record<string, Readonly<Record<string, number>>>>;
	/** With `false`, it is a playtest in Studio of a place that was never published, which has no data stores. */
	readonly Published?: boolean;
	/** With `false`, it is a playtest in Studio of a published place, whose data stores refuse every call. */
	readonly ApiAccess?: boolean;
	/** When the first server starts: ISO 8601 text, or Unix time. By default 2025-01-01. */
	readonly Date?: string | number;
	/** The PlaceId of the first server. By default 1. */
	readonly PlaceId?: number;
	/** The other places of the experience, by id. */
	readonly Places?: Readonly<Record<number, PlaceOptions>>;
}

export interface PlaceOptions {
	/** Overrides that place's Settings, key by key. */
	readonly Settings?: Settings;
	/** The path of the place's Rojo project, from the game's folder. By default, the game's own project. */
	readonly Project?: string;
}

export interface JoinOptions {
	/** By default a new player: -1, -2 and so on. */
	readonly UserId?: number;
	readonly Name?: string;
	/** Seconds, one way. By default it follows from the seed. */
	readonly Latency?: number;
	/** The share of unreliable messages that are lost, from 0 to 1. */
	readonly Loss?: number;
	/** The ids of the game passes that the user owns. The user keeps these, `Groups` and `Premium` across joins. */
	readonly Passes?: ReadonlyArray<number>;
	/** The user's rank in each group, by the group's id. */
	readonly Groups?: Readonly<Record<number, number>>;
	readonly Premium?: boolean;
	/** For `Player:GetJoinData`. */
	readonly LaunchData?: string;
	/** Laid over what the user has saved, by part: `{ Pets: { Gems: 5 } }`. */
	readonly Saved?: Readonly<Record<string, unknown>>;
	/** Whole values from before each part's first migration, so that the load runs all of its migrations. */
	readonly OldSaved?: Readonly<Record<string, unknown>>;
}

export interface NewServerOptions {
	/** A key of `Places`. By default, the place of the server that `NewServer` is called on. */
	readonly PlaceId?: number;
}

export interface RestartOptions {
	/** Seconds that are skipped before the new server starts. */
	readonly After?: number;
}

export interface CrashOptions extends RestartOptions {
	/** Plays on until this server has stored that many more writes, and crashes before the last is answered. */
	readonly AfterWrites?: number;
}

export interface DataStoreTrouble {
	/** The share of calls that fail, from 0 to 1. By default all, or with a `Delay`, none. */
	readonly Share?: number;
	/** Seconds that each call takes beyond the usual. */
	readonly Delay?: number;
	/** How long the outage lasts. By default, until the next `FailDataStores`. */
	readonly Seconds?: number;
	/** With `true`, a write that fails has been stored all the same. */
	readonly Lands?: boolean;
}

export interface ExploreOptions {
	/** How many take part, with those who have joined already. By default 3. */
	readonly Players?: number;
	/** By default 100. With 0, `Explore` only stops the faults and has everyone rejoin. */
	readonly Steps?: number;
	/** Called after each step, with each server that is running and not stalled. It fails by throwing. */
	readonly Always?: (server: PlayServer) => unknown;
	/** With `false`, no server closes, crashes or stalls, and no data store fails. */
	readonly Faults?: boolean;
	/** With `false`, only the game's own scripts send messages and fire remotes. */
	readonly Exploits?: boolean;
	/** The spec's own moves. `others` are the other players on that client's server. */
	readonly Actions?: Readonly<Record<string, (client: PlayClient, others: Array<PlayClient>) => unknown>>;
}

export interface PlaySide {
	/** Calls `fn` as a script of this side, with its `game`, lets time pass until it returns, and returns its results. */
	Run<Result>(fn: (dataModel: DataModel) => Result): Result;
	/** What `Context:Import` would give for that package on this side. */
	Import<Name extends keyof Imports>(name: Name): Imports[Name];
	Import(name: string): unknown;
}

/** Time passes for all the servers of a play together. */
export interface PlayServer extends PlaySide {
	/** A client, once it has booted. A user who is on another server is removed from that one. */
	Join(options?: JoinOptions): PlayClient;
	/** One more server on the same stores, while this one runs on. */
	NewServer(options?: NewServerOptions): PlayServer;
	/** Closes this server, and starts none. */
	Close(): void;
	/** Closes this server, and returns a new one on the same stores. */
	Restart(options?: RestartOptions): PlayServer;
	/** Like `Restart`, but without warning the game: no player leaves, and no `Shutdown` runs. */
	Crash(options?: CrashOptions): PlayServer;
	/** This server stalls for that long while the others go on. It returns at once. */
	Freeze(seconds: number): void;
	Wait(seconds: number): void;
	/** Lets requests finish, and then moves every clock forward. Each timer that fell due runs once. */
	Skip(seconds: number): void;
	/** Lets time pass until `fn` returns something other than `false` or nothing, and returns that. */
	WaitUntil<Result>(fn: () => Result, seconds?: number): Exclude<Result, false | undefined>;
	FailDataStores(trouble?: DataStoreTrouble): void;
	/** Plays at random, and then stops the faults. Returns the one server that is left, and everyone's client on it. */
	Explore(options?: ExploreOptions): LuaTuple<[PlayServer, Array<PlayClient>]>;
	/** Allows errors that contain this text, on any side. The spec fails if no such error comes. */
	ExpectError(text: string): void;
}

export interface PlayReceipt {
	readonly PurchaseId: string;
	/** Hands the receipt to its buyer's present server again, as Roblox may, and waits until it is granted. */
	DeliverAgain(): void;
}

export interface PurchasePrompt {
	readonly Kind: "Product" | "Pass";
	readonly Id: number;
}

/** Calls that return at once, without waiting for the server's answer, so that a second call can overtake the first. */
export interface UnawaitedCalls {
	Purchase(productId: number): void;
	Send(message: string, value?: unknown): void;
	Fire(remote: string | BaseRemoteEvent | RemoteFunction, ...values: Array<unknown>): void;
}

/** A player. Each action waits for up to 10 s until a person could do it. */
export interface PlayClient extends PlaySide {
	readonly UserId: number;
	readonly Name: string;
	/** The server that this client is on. */
	readonly Server: PlayServer;
	readonly WithoutWaiting: UnawaitedCalls;
	/** Clicks a button, or the button with this text or name. After 2 s, a button that contains the text will do. */
	Click(button: string | GuiButton): void;
	/** Fills a TextBox, which may be given by its name, placeholder or text, and presses Enter. */
	Type(box: string | TextBox, text: string): void;
	Press(key: Enum.KeyCode | Enum.KeyCode["Name"]): void;
	/** Sends a message or a command from the chat bar. */
	Chat(text: string): void;
	/** Puts the character there, where it touches what is there. */
	MoveTo(target: Vector3 | PVInstance): void;
	/**
	 * Walks there, touching what the character passes. Fails if there is no path, or after `seconds`, by default 120.
	 */
	WalkTo(target: Vector3 | PVInstance, seconds?: number): void;
	/** Taps Space, and returns at once. */
	Jump(): void;
	/** Keeps a key or a mouse button down. W, A, S and D walk by the camera, and Space jumps. */
	Hold(
		input: Enum.KeyCode | Enum.KeyCode["Name"] | Enum.UserInputType | `MouseButton${1 | 2 | 3}`,
		seconds: number,
	): void;
	/** Turns the camera there and clicks, which uses a held Tool or else a ClickDetector. */
	ClickAt(target: Vector3 | PVInstance): void;
	Trigger(prompt: ProximityPrompt): void;
	/** Pays for a developer product, with no prompt, and waits until the server has granted it. */
	Purchase(productId: number): PlayReceipt;
	/** Waits for a purchase prompt, and pays. It does not wait for the server. */
	AcceptPrompt(): PurchasePrompt;
	DeclinePrompt(): PurchasePrompt;
	/**
	 * Sends `"Package.Message"` as an exploiter can, and returns a Request's reply. For a Player, give their client.
	 */
	Send(message: string, value?: unknown): unknown;
	/** Fires a plain remote, which may be given by its name. Returns what a RemoteFunction returns. */
	Fire(remote: string | BaseRemoteEvent | RemoteFunction, ...values: Array<unknown>): unknown;
	/** Waits until some text on the screen contains these whole words or numbers. */
	WaitForText(text: string, seconds?: number): void;
	/** Waits until no text on the screen contains these whole words or numbers. */
	WaitForNoText(text: string, seconds?: number): void;
	/** Returns this player's client on the server where they arrive, once it has booted. */
	WaitForTeleport(seconds?: number): PlayClient;
	Leave(): void;
	/** False once the player has left or been kicked, or the server has ended. */
	IsInGame(): boolean;
}
