import { importLazily } from "../lazy";
import type { ConfigKey, Manifest } from "../manifest/manifest";
import { describeType, describeValue } from "../problems/describe";
import { suggest } from "../problems/suggest";
import type * as Fit from "../schema/fit";
import type { Schema } from "../schema/types";
import type { Configs } from "./plan";

const MAX_DEPTH = 32;
/** Plain data, enums, and what an attribute can hold. */
const SENDABLE = new Set(
	"string number boolean BrickColor CFrame Color3 ColorSequence EnumItem Font NumberRange NumberSequence Rect UDim UDim2 Vector2 Vector3".split(
		" ",
	),
);

/** What keeps a value from being sent to clients. */
function findUnsendable(value: unknown, depth: number): string | undefined {
	if (typeIs(value, "string") && utf8.len(value)[0] === undefined) return "text that is not UTF-8";
	if (!typeIs(value, "table")) return SENDABLE.has(typeOf(value)) ? undefined : describeType(value);
	if (depth === MAX_DEPTH) return `a table that contains itself or is more than ${MAX_DEPTH} deep`;
	for (const [key, field] of pairs(value as Map<unknown, unknown>)) {
		const found = findUnsendable(key, depth + 1) ?? findUnsendable(field, depth + 1);
		if (found !== undefined) return found;
	}
	return undefined;
}

/** Copies a value for clients, so that what the server's hooks later put in their own config is not sent. */
function copyOf(value: unknown): unknown {
	if (!typeIs(value, "table")) return value;
	const copy = new Map<unknown, unknown>();
	for (const [key, field] of pairs(value as Map<unknown, unknown>)) copy.set(copyOf(key), copyOf(field));
	return copy;
}

// Values may be secrets, so a fault shows neither the value nor a guard's own message.
function findFault(key: string, { Type, Client }: ConfigKey, value: unknown): string | undefined {
	if (typeIs(Type, "table")) {
		const misfit = importLazily<typeof Fit>("schema/fit").explainMisfit(Type as Schema, value, key, describeType);
		if (misfit !== undefined) return value === undefined ? `${key} is required.` : `${misfit}.`;
		if (value === undefined) return undefined;
	} else if (value === undefined) {
		return `${key} is required.`;
	} else if (typeIs(Type, "string")) {
		if (typeOf(value) !== Type) return `${key} must be of type ${Type}, but is ${describeType(value)}.`;
	} else {
		// On a thread of its own, so that a guard that yields cannot hang the boot.
		const guard = coroutine.create(Type);
		const [ran, verdict] = coroutine.resume(guard, value);
		if (coroutine.status(guard) !== "dead") return `${key} has a guard that yields.`;
		if (!ran || verdict === false || verdict === undefined) {
			return `${key} is ${describeType(value)} that its guard refuses.`;
		}
	}
	const unsendable = Client ? findUnsendable(value, 0) : undefined;
	return unsendable === undefined
		? undefined
		: `${key} is for clients, but holds ${unsendable}, which cannot be sent.`;
}

/** Each side's config for a package. What does not fit its schema goes to `faults`. */
export function buildConfigs({ schema }: Manifest, given: object, faults: Array<string>): Configs {
	if (!schema) return { Server: given, Client: {} };

	const written = given as Map<string, unknown>;
	const [server, client] = [new Map<string, unknown>(), new Map<string, unknown>()];
	const keys = new Array<string>();
	for (const [key, rule] of pairs(schema)) {
		const chosen = rawget(written, key);
		const value = chosen === undefined ? rule.Default : chosen;
		const fault = findFault(key, rule, value);
		if (fault !== undefined) faults.push(fault);
		keys.push(key);
		server.set(key, value);
		if (rule.Client && fault === undefined) client.set(key, copyOf(value));
	}
	for (const [key] of pairs(written)) {
		if (!schema.has(key)) {
			faults.push(
				`${describeValue(key)} is not one of its keys.${typeIs(key, "string") ? suggest(key, keys) : ""}`,
			);
		}
	}
	faults.sort();
	return { Server: server, Client: client };
}
