// An exploration as data. Each step is one line of a play spec, so a list of steps can be played again, cut down and printed.
import type { DataStoreTrouble } from "../../../src/specs";
import type { Recording } from "../../recording";
import type { Action } from "../actions/action";

/** Stands for a server and for those that replace it, as a variable of a spec does. `Explore` was called on number 1. */
export type ServerNumber = number;

export type Step = Call & {
	/** How many frames passed within the call, once it has been made. */
	readonly took?: number;
};

/** `user` is a UserId. */
type Call =
	| { readonly kind: "join"; readonly user: number; readonly server: ServerNumber; readonly isOpening?: boolean }
	| { readonly kind: "arrive"; readonly user: number }
	| { readonly kind: "act"; readonly user: number; readonly action: Action }
	| { readonly kind: "custom"; readonly user: number; readonly name: string; readonly others: ReadonlyArray<number> }
	| { readonly kind: "wait"; readonly frames: number }
	| { readonly kind: "newServer"; readonly server: ServerNumber }
	| { readonly kind: "close"; readonly server: ServerNumber }
	| { readonly kind: "restart"; readonly server: ServerNumber }
	| { readonly kind: "crash"; readonly server: ServerNumber; readonly after?: number; readonly afterWrites?: number }
	| { readonly kind: "freeze"; readonly server: ServerNumber; readonly seconds: number }
	| { readonly kind: "outage"; readonly trouble: DataStoreTrouble }
	/** Calls `Always`. A server that a teleport started has no number, and is reached through a user. */
	| { readonly kind: "check"; readonly server: ServerNumber; readonly user?: number }
	| { readonly kind: "heal"; readonly server: ServerNumber; readonly players: number };

export type StepOf<Kind extends Step["kind"]> = Extract<Step, { kind: Kind }>;

/** The steps that were really taken, and what it takes to print them. */
export interface Transcript {
	readonly steps: ReadonlyArray<Step>;
	/** By UserId. */
	readonly userNames: ReadonlyMap<number, string>;
	/** Those who were in the game before the first step. */
	readonly givenUsers: ReadonlyArray<number>;
	/** The names of the servers that were running before the first step, from number 1 on. */
	readonly givenServers: ReadonlyArray<string>;
}

/** One way in which a game or a spec failed, and the steps that led there. */
export interface Failure {
	readonly errors: ReadonlyArray<string>;
	readonly transcript: Transcript;
	readonly recording?: Recording;
}
