import type { MessageKind } from "../report";
import type { Schema } from "../schema/types";

/** One message, as a play spec finds it. */
export interface DeclaredMessage {
	/** Absent for a module that is in no package. */
	readonly packageName?: string;
	readonly packageFolder?: Instance;
	readonly module: Instance;
	readonly name: string;
	readonly kind: MessageKind;
	readonly schema: Schema;
	/** Whether a listener or a handler has ever been given for it on this side. */
	readonly hasHadListener: boolean;
	/** The object with its methods, such as `Net.Buy`. */
	readonly endpoint: object;
}

/**
 * Sends the message that has this endpoint on the server, as an exploiter can who was never sent its module. `storage` is
 * that client's ReplicatedStorage. It throws if the value does not fit.
 */
export type ForgeMessage = (endpoint: object, value: unknown, storage: Instance) => void;

/** A call of a Request whose handler is still running. */
export interface UnansweredCall extends Pick<DeclaredMessage, "packageName" | "module" | "name"> {
	/** The Request's `Timeout`. */
	readonly timeout: number;
	readonly player: Player;
	readonly handler: Callback;
	/** Runs the handler, or waits for its Promise. It is dead once the call is over. */
	readonly thread: thread;
}

/** One value in a packet, as a trace shows it. */
export interface SentValue extends Pick<DeclaredMessage, "packageName" | "module" | "name" | "kind"> {
	/** For a state, the whole value after the change. */
	readonly value: unknown;
	readonly before?: unknown;
	/** Of a StateMap's entry. */
	readonly key?: unknown;
	/** Why a Request has no reply. */
	readonly failure?: string;
}

/** To be given, in order, each packet between the server and one client. It throws at bytes that are no packet. */
export type ReadPacket = (bytes: buffer, instances: object | undefined, isToServer: boolean) => Array<SentValue>;
