import { RunService } from "@rbxts/services";
import { messaging } from "../lifecycle/messaging";
import { createProblem, throwProblem } from "../problems/problem";
import { expectFunction, refuseCall, refuseFound } from "../problems/refuse-call";
import type { MessageKind } from "../report";
import { Listener } from "./listeners";
import type { Message, MessageSet } from "./message-set";
import { ownerOfContext, type Owner } from "./owners";

// An endpoint is the object with a message's methods, such as `Net.Buy`. These are the parts that both sides share.

const METHODS: Record<MessageKind, Record<"Server" | "Client", ReadonlyArray<string>>> = {
	ToServer: { Server: ["On"], Client: ["Send"] },
	ToClient: { Server: ["Send", "SendTo", "Broadcast", "BroadcastExcept"], Client: ["On"] },
	Request: { Server: ["Handle"], Client: ["Call"] },
	State: { Server: ["Set", "SetFor", "Update", "UpdateFor", "ClearFor", "Get"], Client: ["Get", "Observe"] },
	StateMap: { Server: ["Set", "Update", "Remove", "Clear", "Get", "All"], Client: ["Get", "All", "Observe", "Each"] },
};

function isMethodOfAnyKind(name: unknown): name is string {
	for (const [, { Server, Client }] of pairs(METHODS)) {
		if (Server.includes(name as string) || Client.includes(name as string)) return true;
	}
	return false;
}

/** `A, B and C` */
function listNames(names: ReadonlyArray<string>): string {
	return names.join(", ").gsub(", (%a+)$", " and %1")[0];
}

/** Makes the methods of other kinds, and of the other side, throw an error that says what this endpoint has. */
function explainWrongMethods({ name, kind, set }: Message, endpoint: object): object {
	const side = RunService.IsServer() ? "Server" : "Client";
	const __index = (_: unknown, method: unknown): Callback | undefined => {
		if (!isMethodOfAnyKind(method)) return undefined;
		const methods = listNames(METHODS[kind][side]);
		const values = { name, kind, method, methods, side: side === "Server" ? "the server" : "a client" };
		return () => throwProblem(createProblem("wrong-method", values, set.owner?.subject));
	};
	return table.freeze(setmetatable(endpoint, { __index }));
}

export function addEndpoints<Own extends Message>(
	set: MessageSet<Own>,
	makers: Record<MessageKind, (message: Own) => object>,
): MessageSet {
	for (const message of set.messages) {
		set.endpoints.set(message.name, explainWrongMethods(message, makers[message.kind](message)));
	}
	return set;
}

/** `receiver` is what the method got as its `self`. */
export function expectColon({ name, set }: Message, method: string, receiver: unknown): void {
	if (receiver !== set.endpoints.get(name)) refuseFound(`${name}:${method}`, "a colon", "a dot");
}

/** Checks the arguments of a method that takes a context and a function. Returns the context's package. */
export function expectOwner(message: Message, method: string, context: unknown, callback: unknown): Owner {
	const call = `${message.name}:${method}`;
	const owner = ownerOfContext(context);
	if (!owner) {
		const why = messaging.hosts.isEmpty() ? ", which PackageHandler does not give" : "";
		refuseCall(call, `a package's context first${why}`, context);
	}
	expectFunction(call, callback);
	return owner;
}

export function createListener(message: Message, method: string, context: unknown, callback: unknown): Listener {
	const owner = expectOwner(message, method, context, callback);
	const role = method === "Handle" ? "handler" : method === "Observe" ? "observer" : "listener";
	return new Listener(owner, `${role} of ${message.name}`, callback as Callback);
}

/** The `On` of an event, on the side that receives it. */
export function listeningEndpoint(message: Message): object {
	return {
		On(context: unknown, callback: unknown): () => void {
			expectColon(message, "On", this);
			return message.listeners.add(createListener(message, "On", context, callback));
		},
	};
}
