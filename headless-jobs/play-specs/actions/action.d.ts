// What a player does, as data. An action names no player and no server, and finds its instances by path. So it can be
// chosen from a list, done in another run of the same spec, and printed as the line of a spec that does it.
import type { Pack } from "../../../headless/values/varargs";
import type { Participant } from "../participant";
import type { InstancePath } from "./instance-path";

/** With `isUnawaited`, the call is the one under the client's `WithoutWaiting`. */
interface Awaitable {
	readonly isUnawaited?: boolean;
}

/** `call` is the name of the client's call. In a value, an InstancePath stands for each instance. */
export type Action =
	| { readonly call: "Click"; readonly button: string | InstancePath }
	| { readonly call: "Type"; readonly box: string | InstancePath; readonly text: string }
	| { readonly call: "Press"; readonly key: EnumItem }
	| { readonly call: "Chat"; readonly text: string }
	| { readonly call: "MoveTo"; readonly goal: Vector3 | InstancePath }
	| { readonly call: "WalkTo"; readonly goal: Vector3 | InstancePath; readonly seconds?: number }
	| { readonly call: "Jump" }
	| { readonly call: "Hold"; readonly input: EnumItem; readonly seconds: number }
	| { readonly call: "ClickAt"; readonly target: Vector3 | InstancePath }
	| { readonly call: "Trigger"; readonly prompt: InstancePath }
	| ({ readonly call: "Purchase"; readonly productId: number } & Awaitable)
	| { readonly call: "AcceptPrompt" }
	| { readonly call: "DeclinePrompt" }
	| ({ readonly call: "Send"; readonly message: string; readonly value?: unknown } & Awaitable)
	| ({ readonly call: "Fire"; readonly remote: string | InstancePath; readonly values: Pack } & Awaitable)
	| { readonly call: "Leave" };

export type ActionOf<Call extends Action["call"]> = Extract<Action, { call: Call }>;

/** An action that a player can do now. */
export interface Ready {
	/** What was found, if the action's own words do not say. */
	readonly found?: string;
	/** Does the action, and gives what the spec's call returns. Time passes only if that call waits. */
	readonly act: () => Pack | void;
}

/** All that there is to know about one kind of action. */
export interface ActionKind<Call extends Action["call"]> {
	/** One action for each target that the player has, with empty values. Some may be refused. */
	readonly listTargets: (player: Participant) => Array<ActionOf<Call>>;
	/** Makes the action ready, or else says why the player cannot do it now. This changes nothing in the game. */
	readonly prepare: (player: Participant, action: ActionOf<Call>, secondsWaited: number) => Ready | string;
	/** Such as `click "Buy"`. */
	readonly describe: (action: ActionOf<Call>) => string;
	/** The arguments that a spec would give the call. */
	readonly argumentsOf: (action: ActionOf<Call>) => Pack;
}
