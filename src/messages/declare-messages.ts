// `Lading.Messages`: checks a module's declarations, and makes of them a set of messages for this side.
import { ReplicatedStorage, RunService } from "@rbxts/services";
import { importLazily } from "../lazy";
import { messaging } from "../lifecycle/messaging";
import { isName } from "../package/is-name";
import { createProblem, throwProblem } from "../problems/problem";
import { refuseCall } from "../problems/refuse-call";
import { explainMisfit } from "../schema/fit";
import type { Schema } from "../schema/types";
import type * as Client from "./client/client-side";
import { isDeclaration, type Declaration } from "./declarations";
import type { DeclaredMessage } from "./declared-message";
import { keyOfSet, type MessageSet, type Named } from "./message-set";
import { findOwner } from "./owners";
import type * as Server from "./server/server-side";
import { HEADER_BYTES, INSTANCE_BYTES, MAX_UNRELIABLE_BYTES } from "./wire/packet";
import { REMOTES } from "./wire/protocol";

/** The server reads a client's message in one go, so this bounds the pause that one can cause. */
const MAX_CLIENT_BYTES = 2 ** 20;

/** Weak, since a reload leaves old modules behind. */
const sets = new WeakSet<MessageSet>();

messaging.onPackagesListed = () => {
	for (const set of [...sets]) set.findPackage();
};

// Each side loads only its own half.
const { createSet } = RunService.IsServer()
	? importLazily<typeof Server>("messages/server/server-side")
	: importLazily<typeof Client>("messages/client/client-side");

function findFault(name: string, { kind, schema, isUnreliable, initial }: Declaration): string | undefined {
	const largest = schema.MaxBytes + schema.maxInstances * INSTANCE_BYTES;
	const room = MAX_UNRELIABLE_BYTES - HEADER_BYTES;
	if (isUnreliable && largest > room) {
		return `${name} can take ${largest} bytes, but an unreliable message may take ${room}`;
	}
	if ((kind === "ToServer" || kind === "Request") && largest > MAX_CLIENT_BYTES) {
		return `${name} can take ${largest} bytes, but a message from a client may take ${MAX_CLIENT_BYTES}`;
	}
	return kind === "State" ? explainMisfit(schema, initial, `the first value of ${name}`) : undefined;
}

function findFaultOfModule(module: Instance, keySuffix: string): string | undefined {
	const owner = findOwner(module);
	if (owner?.withholds(module)) return "clients are not sent it. Messages belong in Shared";
	const key = keyOfSet(owner, module, keySuffix);
	const isFirstOnServer = key !== undefined && RunService.IsServer() && !messaging.reportTraffic;
	if (isFirstOnServer && ReplicatedStorage.FindFirstChild(REMOTES)) {
		return `ReplicatedStorage.${REMOTES} is already there, from an Actor or from another copy of Lading`;
	}
	for (const other of sets) {
		if (key !== undefined && other.key === key) return "a module of that name has already declared its messages";
	}
	return undefined;
}

/** With a `keySuffix` of its own, a part of Lading can add a set to a module that has the user's messages too. */
export function declareMessages(module: unknown, given: unknown, keySuffix: string): object {
	const call = "Lading.Messages";
	if (!typeIs(module, "Instance")) refuseCall(call, "`script` first", module);
	if (!typeIs(given, "table") || isDeclaration(given)) refuseCall(call, "a table of messages", given);
	const refuse = (fault: string | undefined): void => {
		if (fault !== undefined) throwProblem(createProblem("bad-messages", { fault }, undefined, module));
	};

	const named = new Array<Named[number]>();
	for (const [name, declaration] of pairs(given as Map<unknown, unknown>)) {
		if (!isName(name)) refuseCall(call, "a name for each message", name);
		if (!isDeclaration(declaration)) {
			refuseCall(call, `${name} to be a ToServer, ToClient, Request, State or StateMap`, declaration);
		}
		named.push({ ...declaration, name });
	}
	named.sort((left, right) => left.name < right.name);
	for (const declaration of named) refuse(findFault(declaration.name, declaration));
	refuse(findFaultOfModule(module, keySuffix));

	const set = createSet(module, named, keySuffix);
	sets.add(set);
	set.findPackage();
	// The endpoints keep their set alive.
	return table.freeze(set.endpoints);
}

export function Messages(module: unknown, given: unknown): object {
	return declareMessages(module, given, "");
}

/** For play specs, which send messages by name. Those of this side that belong to a package now, or to everyone. */
export function listDeclaredMessages(): Array<DeclaredMessage> {
	const declared = new Array<DeclaredMessage>();
	for (const { owner, module, messages, endpoints } of sets) {
		if (!owner) continue;
		const [packageName, packageFolder] = [owner.subject?.name, owner.subject?.folder];
		for (const { name, kind, schema, listeners } of messages) {
			const endpoint = endpoints.get(name)!;
			declared.push({
				packageName,
				packageFolder,
				module,
				name,
				kind,
				schema: schema as unknown as Schema,
				hasHadListener: listeners.hasHadOne,
				endpoint,
			});
		}
	}
	return declared;
}
