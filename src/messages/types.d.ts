import type { Frozen, Schema } from "../schema/types";
import type { Context } from "../types";

type AnyContext = Context<unknown>;

/** Ends a listener early. Otherwise it lasts as long as its package. */
export type StopListening = () => void;

export interface ToServerOptions {
	/** May be lost or arrive out of order, and never holds up other messages. */
	readonly Unreliable?: boolean;
	/** How many each player may send. The default is 20. */
	readonly PerSecond?: number;
}

export interface ToClientOptions {
	/** May be lost or arrive out of order, and never holds up other messages. */
	readonly Unreliable?: boolean;
}

export interface RequestOptions {
	/** How many each player may send. The default is 20. */
	readonly PerSecond?: number;
	/** Seconds until `Call` gives up. The default is 10. */
	readonly Timeout?: number;
}

/** An event from a client to the server. */
export interface ToServer<T> {
	/** Server only. */
	On(context: AnyContext, listener: (player: Player, value: T) => unknown): StopListening;
	/** Client only. */
	Send(value: Frozen<T>): void;
}

/** An event from the server to clients. */
export interface ToClient<T> {
	/** Server only. */
	Send(player: Player, value: Frozen<T>): void;
	/** Server only. To every player who gets the package. */
	Broadcast(value: Frozen<T>): void;
	/** Client only. */
	On(context: AnyContext, listener: (value: T) => unknown): StopListening;
}

/** A question from a client, which the server answers. */
export interface Request<T, Reply> {
	/** Server only. The handler may yield. */
	Handle(
		context: AnyContext,
		handler: (player: Player, value: T) => Frozen<Reply> | Promise<Frozen<Reply>>,
	): StopListening;
	/** Client only. Yields for the reply, or throws with the reason. */
	Call(value: Frozen<T>): Reply;
}

/** A value that the server owns and clients follow. */
export interface State<T> {
	/** Server only. For everyone, including those who had a value of their own. */
	Set(value: Frozen<T>): void;
	/** Server only. No other player is sent it. */
	SetFor(player: Player, value: Frozen<T>): void;
	/** On the server, a copy of that player's value or of everyone's. On a client, its own, which is frozen. */
	Get(player?: Player): T;
	/** Client only. Calls `observer` now and at each change. */
	Observe(context: AnyContext, observer: (value: T) => unknown): StopListening;
}

/** A message that `Lading.Messages` has yet to name. */
export interface Declared<Message = unknown> {
	/** @hidden Carries the type. It does not exist at run time. */
	readonly _message: Message;
}

export interface MessageLibrary {
	/** Names a module's messages, and ties them to the package that the module is in. */
	readonly Messages: <Table extends Readonly<Record<string, Declared>>>(
		module: Instance,
		messages: Table,
	) => { readonly [Name in keyof Table]: Table[Name]["_message"] };
	readonly ToServer: <T>(schema: Schema<T>, options?: ToServerOptions) => Declared<ToServer<T>>;
	readonly ToClient: <T>(schema: Schema<T>, options?: ToClientOptions) => Declared<ToClient<T>>;
	readonly Request: <T, Reply>(
		schema: Schema<T>,
		reply: Schema<Reply>,
		options?: RequestOptions,
	) => Declared<Request<T, Reply>>;
	readonly State: <T>(schema: Schema<T>, initial: NoInfer<Frozen<T>>) => Declared<State<T>>;
}
