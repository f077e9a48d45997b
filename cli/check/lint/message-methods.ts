import type { MessageKind } from "../../../src/report.js";
import type { Finding } from "./findings.js";
import { itemsIn, skipBrackets, type Outline } from "./luau/outline.js";
import type { Module } from "./modules.js";

type Side = "server" | "client";
/** The messages that a module declares, by name. */
type Declared = ReadonlyMap<string, MessageKind>;
/** What a variable holds: a module's messages, or one of them. */
type Held = Declared | { readonly name: string; readonly kind: MessageKind };

const METHODS: Record<MessageKind, Record<Side, readonly string[]>> = {
	ToServer: { server: ["On"], client: ["Send"] },
	ToClient: { server: ["Send", "SendTo", "Broadcast", "BroadcastExcept"], client: ["On"] },
	Request: { server: ["Handle"], client: ["Call"] },
	State: { server: ["Set", "SetFor", "Update", "UpdateFor", "ClearFor", "Get"], client: ["Get", "Observe"] },
	StateMap: { server: ["Set", "Update", "Remove", "Clear", "Get", "All"], client: ["Get", "All", "Observe", "Each"] },
};
/** How many values each sending method takes. The loader cannot refuse more, as the last may be a call that returns two. */
const MOST_ARGUMENTS: Record<MessageKind, Partial<Record<string, number>>> = {
	ToServer: { Send: 1 },
	ToClient: { Send: 2, SendTo: 2, Broadcast: 1, BroadcastExcept: 2 },
	Request: { Call: 1 },
	State: { Set: 1, SetFor: 2 },
	StateMap: { Set: 3 },
};
const ALL_METHODS = Object.values(METHODS).flatMap(({ server, client }) => [...server, ...client]);

/** Each `Name = Lading.Kind(` within a call of `Messages`. */
function findDeclared(code: Outline): Declared {
	const { tokens, at } = code;
	const declared = new Map<string, MessageKind>();
	const call = tokens.findIndex(({ text }, index) => text === "Messages" && at(index + 1) === "(");
	const end = call < 0 ? call : skipBrackets(code, call + 1);
	for (let index = call; index < end; index++) {
		const kind = at(index + 3) === "." ? index + 4 : index + 2;
		if (at(index + 1) === "=" && Object.hasOwn(METHODS, at(kind)) && at(kind + 1) === "(") {
			declared.set(at(index), at(kind) as MessageKind);
		}
	}
	return declared;
}

/** Follows `.Field` after `.Field` from `start`. A field that is no message is taken for the name of an export. */
function followFields({ at }: Outline, held: Held, start: number): { held: Held; next: number } {
	let [reached, next] = [held, start];
	for (; at(next) === "." && !("kind" in reached); next += 2) {
		const name = at(next + 1);
		const kind = reached.get(name);
		if (kind) reached = { name, kind };
	}
	return { held: reached, next };
}

function findInModule(module: Module, side: Side, declaredAt: (path: string) => Declared | undefined): Finding[] {
	const { code, requires, node, owner } = module;
	const { tokens, at } = code;
	const requiresByIndex = new Map(requires.map((required) => [required.index, required]));
	const variables = new Map<string, Held>();

	return tokens.flatMap(({ text, line }, index): Finding[] => {
		if (at(index - 1) === "local") variables.delete(text);
		const required = requiresByIndex.get(index);
		const start = required ? declaredAt(required.target.names.join(".")) : variables.get(text);
		if (!start || /^(local|[.:])$/.test(at(index - 1))) return [];
		const { held, next } = followFields(code, start, required?.next ?? index + 1);
		if (at(index - 3) === "local" && at(index - 1) === "=" && !/^[.:([]$/.test(at(next))) {
			variables.set(at(index - 2), held);
		}

		const method = at(next + 1);
		if (!("kind" in held) || at(next) !== ":" || !ALL_METHODS.includes(method)) return [];
		const own = METHODS[held.kind][side];
		const call = `${held.name}:${method}`;
		const isSameCall = (other: number) => at(other) === method && /^[.:]\($/.test(at(other - 1) + at(other + 1));
		const place = () => ({
			node,
			owner,
			line,
			landmarks: [new RegExp(`\\.\\s*${method}\\s*\\(`)],
			occurrence: [...tokens.keys()].filter((other) => other < next && isSameCall(other)).length,
		});
		if (!own.includes(method)) {
			const detail = `${side} code calls ${call}, but there a ${held.kind} has only ${own.join(", ").replace(/, (\w+)$/, " and $1")}`;
			return [{ id: "message-side", detail, isError: true, ...place() }];
		}
		const given = at(next + 2) === "(" ? itemsIn(code, next + 2).length : 1;
		const isTooMany = given > (MOST_ARGUMENTS[held.kind][method] ?? Infinity);
		return isTooMany ? [{ id: "extra-value", detail: call, isError: false, ...place() }] : [];
	});
}

/** Calls of a message's method on the side that lacks it, or with values to spare. Shared code could run on either, so it is passed over. */
export function findWrongMethods(modules: readonly Module[]): Finding[] {
	const declared = new Map(modules.map(({ node, code }) => [node.path.join("."), findDeclared(code)]));
	const declaredAt = (path: string) => (declared.get(path)?.size ? declared.get(path) : undefined);
	return modules.flatMap((module) => {
		const [part] = module.subpath;
		return part === "server" || part === "client" ? findInModule(module, part, declaredAt) : [];
	});
}
