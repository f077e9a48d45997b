// `Lading.ToServer` and the other kinds. Each checks its arguments and returns a declaration, which has no name and no
// methods until `Lading.Messages` gives it those.
import { describeValue } from "../problems/describe";
import { refuseCall, refuseFound } from "../problems/refuse-call";
import type { MessageKind } from "../report";
import { literalSchema } from "../schema/choices";
import { isCodec, type Codec } from "../schema/codec";
import { WANTED_KEYS } from "../schema/collections";
import { expectBound } from "../schema/counts";
import { integerSchema } from "../schema/numbers";
import { structSchema } from "../schema/struct";
import { withoutPredicates } from "../schema/without-predicates";
import { optionalSchema } from "../schema/wrappers";

const DEFAULT_PER_SECOND = 20;
const DEFAULT_TIMEOUT = 10;

/** How many values may come at once, under a rate. */
export function burstOf(perSecond: number): number {
	return math.max(perSecond * 2, 1);
}

export const MAX_TICKET = 2 ** 16 - 1;
const FAILURES = ["rate", "bytes", "busy", "malformed", "missing-instance", "handler"] as const;
export type Failure = (typeof FAILURES)[number];

/** What a Request sends each way. */
export interface Question {
	readonly ticket: number;
	readonly value: unknown;
}
export interface Answer extends Question {
	readonly failure?: Failure;
}

/** A `Question` begins with its ticket, since a struct's bytes begin with its fixed-size fields in order of name. */
export const TICKET_BYTES = 2;

/** For answering a call whose value is left unread. */
export function readTicket(bytes: buffer, start: number): number {
	return buffer.readu16(bytes, start);
}

/** What a StateMap has, beside the schema of its values. */
export interface MapParts {
	readonly keySchema: Codec;
	/** What goes on the wire for a key. */
	readonly keyCodec: Codec;
	readonly maxSize: number;
}

/** What `Lading.ToServer` and the others return. */
export interface Declaration {
	readonly kind: MessageKind;
	readonly schema: Codec;
	/** What goes on the wire for a value. An event's takes at least a byte, a Request's is a `Question`, and a state's has no `where`. */
	readonly codec: Codec;
	readonly reply?: Codec;
	/** What goes on the wire for a Request's `Answer`. */
	readonly answerCodec?: Codec;
	readonly initial?: unknown;
	readonly map?: MapParts;
	readonly isUnreliable: boolean;
	readonly perSecond: number;
	/** Whether `PerSecond` was written. Then the rate is the message's only limit, and no budget of bytes applies. */
	readonly hasOwnRate: boolean;
	readonly timeout: number;
}

interface Options {
	readonly Unreliable?: boolean;
	readonly PerSecond?: number;
	readonly Timeout?: number;
}

const DECLARATION = {};

export function isDeclaration(value: unknown): value is Declaration {
	return typeIs(value, "table") && getmetatable(value) === DECLARATION;
}

function expectSchema(kind: MessageKind, value: unknown, wanted = "a schema"): Codec {
	if (isCodec(value)) return value;
	const found = typeIs(value, "function") ? "a function that was not called" : describeValue(value);
	const mayBeNothing = value === undefined && kind !== "StateMap";
	refuseFound(`Lading.${kind}`, mayBeNothing ? `${wanted}, if only Schema.nothing()` : wanted, found);
}

function readOptions(kind: MessageKind, given: unknown, names: ReadonlyArray<keyof Options>): Options {
	const call = `Lading.${kind}`;
	if (given === undefined) return {};
	if (!typeIs(given, "table") || isCodec(given)) {
		refuseFound(call, "a table of options", isCodec(given) ? "a second schema" : describeValue(given));
	}
	for (const [name, value] of pairs(given as Map<keyof Options, unknown>)) {
		if (!names.includes(name)) refuseCall(call, `no option but ${names.join(" or ")}`, name);
		if (name === "Unreliable") {
			if (!typeIs(value, "boolean")) refuseCall(call, `${name} to be true or false`, value);
		} else if (!(typeIs(value, "number") && value > 0 && value < math.huge)) {
			refuseCall(call, `${name} to be a finite number above 0`, value);
		}
	}
	return given;
}

/** A run does not say how many values it has, so every value must take at least a byte. */
function padded(schema: Codec): Codec {
	if (schema.minBytes > 0) return schema;
	return {
		...schema,
		minBytes: 1,
		MaxBytes: 1,
		write: (out, at, value, instances) => {
			buffer.writeu8(out, at, 0);
			return schema.write(out, at + 1, value, instances);
		},
		read: (bytes, at, source) => schema.read(bytes, at + 1, source),
	};
}

function declare(kind: MessageKind, schema: Codec, options: Options, own?: Partial<Declaration>): Declaration {
	const declaration = {
		kind,
		schema,
		codec: padded(schema),
		isUnreliable: options.Unreliable === true,
		perSecond: options.PerSecond ?? DEFAULT_PER_SECOND,
		hasOwnRate: options.PerSecond !== undefined,
		timeout: options.Timeout ?? DEFAULT_TIMEOUT,
		...own,
	};
	return setmetatable(declaration, DECLARATION);
}

export function ToServer(schema: unknown, options: unknown): Declaration {
	const kind = "ToServer";
	return declare(kind, expectSchema(kind, schema), readOptions(kind, options, ["Unreliable", "PerSecond"]));
}

export function ToClient(schema: unknown, options: unknown): Declaration {
	const kind = "ToClient";
	return declare(kind, expectSchema(kind, schema), readOptions(kind, options, ["Unreliable"]));
}

export function Request(givenSchema: unknown, givenReply: unknown, options: unknown): Declaration {
	const kind = "Request";
	const schema = expectSchema(kind, givenSchema);
	const reply = expectSchema(kind, givenReply, "a schema for the reply");
	const ticket = integerSchema(0, MAX_TICKET);
	const failure = optionalSchema(literalSchema(FAILURES));
	return declare(kind, schema, readOptions(kind, options, ["PerSecond", "Timeout"]), {
		reply,
		codec: structSchema({ ticket, value: schema }),
		answerCodec: structSchema({ ticket, failure, value: optionalSchema(reply) }),
	});
}

export function State(givenSchema: unknown, initial: unknown): Declaration {
	const schema = expectSchema("State", givenSchema);
	return declare("State", schema, {}, { initial, codec: withoutPredicates(schema) });
}

export function StateMap(givenKey: unknown, givenValue: unknown, bound: unknown): Declaration {
	const [kind, call] = ["StateMap", "Lading.StateMap"] as const;
	const keySchema = expectSchema(kind, givenKey, "a schema for its keys");
	const schema = expectSchema(kind, givenValue, "a schema for its values");
	if (!keySchema.isKey) refuseFound(call, WANTED_KEYS, keySchema.signature);
	if (schema.acceptsNil) refuseFound(call, "values that cannot be nil, since nil is no entry", schema.signature);
	const maxSize = expectBound(call, "maxSize", bound);
	const map = { keySchema, keyCodec: withoutPredicates(keySchema), maxSize };
	return declare(kind, schema, {}, { map, codec: withoutPredicates(schema) });
}
