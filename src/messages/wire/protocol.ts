// Beside packets, the reliable remote carries a few calls whose first argument is one of these words.
// The client speaks first, since a remote that is fired before a client has it may reach no one.
//
//   client: Hello, ticket     "I am about to start packages. Bring me up to date."
//   server: Open, Opening     the ids of one module's messages, for a player who gets its package
//   server: Synced, ticket    everything up to that Hello has been sent
//   server: Close, key        that module's package has stopped, and its ids will never be used again
//   client: Resend, id        "I could not apply a change of this state. Send all of it."

export const enum Word {
	Hello = "hello",
	Open = "open",
	Synced = "synced",
	Close = "close",
	Resend = "resend",
}

export interface Opening {
	/** The same on both sides for the same module. */
	readonly key: string;
	readonly fingerprint: string;
	/** The id of the first name. The others follow on. */
	readonly firstId: number;
	readonly names: ReadonlyArray<string>;
	/** The names of those that are a State. */
	readonly states: ReadonlyArray<string>;
}

/** The folder in ReplicatedStorage that holds the two remotes. */
export const REMOTES = "LadingMessages";
export const RELIABLE = "Reliable";
export const UNRELIABLE = "Unreliable";
