// Send: a declared message, with no help from the game's own client code. It waits only for a Request's reply.
import { nodeOf } from "../../../headless/tree/node-of";
import { pack } from "../../../headless/values/varargs";
import type { DeclaredMessage } from "../../../src/messages/declared-message";
import { importFromLoader } from "../../support/loader-files";
import { comesFromClients, fullNameOf, listDeclared } from "../declared-messages";
import type { Participant } from "../participant";
import { runOn, startOn } from "../run-on";
import type { ActionKind } from "./action";
import { toClientValue } from "./values";

interface Endpoint {
	Send(value: unknown): void;
	Call(value: unknown): unknown;
}

/** The names of the messages that the server takes from clients. */
function listNames(declared: ReadonlyArray<DeclaredMessage>): Array<string> {
	return declared.filter(comesFromClients).map(fullNameOf);
}

/** The server's message of that name, or else why a client cannot send it. */
export function findMessage({ server }: Participant, name: string): DeclaredMessage | string {
	const declared = listDeclared(server.session.server);
	const namesakes = declared.filter((message) => fullNameOf(message) === name);
	const found = namesakes.filter(comesFromClients);
	if (found.size() === 1) return found[0];
	if (found.size() > 1) {
		return `several modules declare it: ${found.map(({ module }) => module.GetFullName()).join(", ")}`;
	}
	if (!namesakes.isEmpty()) return `${name} is a ${namesakes[0].kind}, which only the server sends`;
	const names = listNames(declared);
	return `the server has declared no such message. It takes ${names.isEmpty() ? "none" : names.join(", ")}`;
}

/** The client's copy of the module that declares a message, if the client was sent it. */
function findOwnModule(
	{ client, server }: Participant,
	{ module, packageName, packageFolder }: DeclaredMessage,
): Instance | undefined {
	if (!packageFolder) return client.replica.arrived(nodeOf(module)!)?.expose();
	const within = module.GetFullName().sub(packageFolder.GetFullName().size() + 1);
	const paths = server.booting
		.appsOf(client.side)
		.mapFiltered((app) => app.Report().Packages.find(({ Name }) => Name === packageName)?.Path);
	return client.side
		.service("ReplicatedStorage")
		.descendants()
		.find((node) => node.name === module.Name && paths.some((path) => node.fullName() === path + within))
		?.expose();
}

/** To be called on a thread of the client. Uses the client's own endpoint if it can get one, and otherwise forges the packet. */
function send(player: Participant, message: DeclaredMessage, value: unknown): unknown {
	const { side } = player.client;
	const findOwn = () =>
		listDeclared(side).find((own) => fullNameOf(own) === fullNameOf(message) && own.kind === message.kind);
	const module = findOwn() ? undefined : findOwnModule(player, message);
	if (module) importFromLoader(side, "calls/runtime").requireModule(module);
	const endpoint = findOwn()?.endpoint as Endpoint | undefined;
	if (endpoint) return message.kind === "Request" ? endpoint.Call(value) : endpoint.Send(value);
	const { forgeMessage } = importFromLoader(player.server.session.server, "messages/server/forge-message");
	forgeMessage(message.endpoint, value, side.service("ReplicatedStorage").expose());
}

export const SEND: ActionKind<"Send"> = {
	listTargets: ({ server }) =>
		listNames(listDeclared(server.session.server)).map((message) => ({ call: "Send", message })),
	prepare: (player, action) => {
		const message = findMessage(player, action.message);
		if (typeIs(message, "string")) return message;
		const { value, refusal } = toClientValue(player, action.value);
		const { side } = player.client;
		const work = () => send(player, message, value);
		return (
			refusal ?? {
				act: () => (action.isUnawaited ? startOn(side, work) : runOn(player.world.clock, side, "Send", work)),
			}
		);
	},
	describe: ({ message }) => `send ${message}`,
	argumentsOf: ({ message, value }) => (value === undefined ? pack(message) : pack(message, value)),
};
