// What the server's code calls: the methods of a Saved, `Together`, `SaveNow` and `OnProduct`.
import { waitUntil } from "../../calls/threads";
import { messaging } from "../../lifecycle/messaging";
import type { RunningPackage } from "../../lifecycle/running-package";
import { isUnderTest } from "../../messages/owners";
import { isPlayer } from "../../messages/server/expect-players";
import { FrozenValues } from "../../messages/server/frozen/frozen-values";
import { setFrozenFor } from "../../messages/server/state-endpoints";
import { createProblem, throwProblem } from "../../problems/problem";
import { expectFunction, refuseCall } from "../../problems/refuse-call";
import { explainMisfit } from "../../schema/fit";
import type { Scope } from "../../types";
import { hasShape, type Declaration } from "../declaration";
import { withValue, type OpenPart } from "./contents";
import { expectSavedData, findKeeper } from "./find-keeper";
import type { DeclaredPart } from "./keeper";
import { peek } from "./peek";
import type { Profile } from "./profile";
import { readData } from "./read-data";
import { fieldsOf } from "./reshape";
import { declaredParts } from "./saved-data";
import { runTogether } from "./together";
import { contentsOf, stage, transact } from "./transaction";

// A key takes 4 MB of writes a minute, and a `Together` writes a record's data three times.
const MAX_RECORD_BYTES = 1_000_000;
const SAVE_NOW_SECONDS = 30;

function expectPlayer(call: string, player: unknown): asserts player is Player {
	if (!isPlayer(player, isUnderTest())) refuseCall(call, "a Player", player);
}

function refuseUnloaded(call: string, player: Player, reason: string): never {
	throwProblem(createProblem("not-loaded", { call, player: tostring(player.Name), reason }));
}

function findProfile(part: DeclaredPart, call: string, player: unknown): Profile | undefined {
	expectPlayer(call, player);
	const keeper = findKeeper();
	keeper.expectPart(part);
	return keeper.profileOf(player);
}

/** Throws unless the player's record has been read, with this very declaration of the part. */
function expectLoaded(part: DeclaredPart, call: string, player: Player): LuaTuple<[Profile, OpenPart]> {
	const profile = findProfile(part, call, player);
	if (!profile?.session.hasLoaded()) {
		refuseUnloaded(call, player, profile || player.Parent ? "their data has not loaded" : "they left long ago");
	}
	const open = contentsOf(profile.session).parts.get(part.name);
	if (open?.part !== part) refuseUnloaded(call, player, "their data was loaded without this part");
	return $tuple(profile, open);
}

/** The next load would check the rounded value, and turn the player away. */
function expectFitOnceRounded({ checksRounding, schema, name }: DeclaredPart, value: unknown): void {
	const misfit = checksRounding ? explainMisfit(schema, value, name) : undefined;
	if (misfit !== undefined) {
		throwProblem(createProblem("bad-update", { fault: `once its floats are rounded, ${misfit}` }));
	}
}

function update(part: DeclaredPart, player: Player, change: unknown): boolean {
	const call = `${part.name}:Update`;
	expectFunction(call, change);
	const [{ session }, open] = expectLoaded(part, call, player);
	if (!session.isOpen()) refuseUnloaded(call, player, "this server no longer has their record");
	const [value, returned] = part.values.update(player, open.value, change, true);
	if (returned === false || value === open.value) return returned !== false;
	expectFitOnceRounded(part, value);

	// Read again, since `change` may have updated another part of the same record.
	const before = contentsOf(session);
	const after = withValue(before, open, value);
	if (after.bytes > MAX_RECORD_BYTES && after.bytes > before.bytes) {
		const fault = `${call} would grow the record of ${player.Name} to ${after.bytes} bytes, and the limit is ${MAX_RECORD_BYTES}`;
		throwProblem(createProblem("bad-update", { fault }));
	}
	stage(session, after);
	return true;
}

function peekPart(part: DeclaredPart, userId: unknown): unknown {
	const call = `${part.name}:Peek`;
	if (!typeIs(userId, "number") || userId % 1 !== 0) refuseCall(call, "a UserId", userId);
	const keeper = findKeeper();
	keeper.expectPart(part);
	const key = keeper.keyOf(userId);
	const { data, fault } = peek(keeper.getBackend(), key, keeper.adopt);
	const contents = fault ?? (data && readData(data, keeper.listParts(), [part]));
	if (typeIs(contents, "string")) throwProblem(createProblem("peek-failed", { call, key, fault: contents }));
	return contents && contents.parts.get(part.name)!.value;
}

function observeFor(part: DeclaredPart, scope: unknown, player: Player, observer: unknown): void {
	const call = `${part.name}:ObserveFor`;
	if (!typeIs(scope, "table") || !typeIs((scope as { Add?: unknown }).Add, "function")) {
		refuseCall(call, "a scope first", scope);
	}
	expectFunction(call, observer);
	const [profile] = expectLoaded(part, call, player);
	if ((scope as Scope).Closed) return;
	const keeper = findKeeper();
	const hear = (value: unknown) => keeper.callAside(part, `observer of ${part.name}`, observer, value);
	(scope as Scope).Add(profile.follow({ part, hear }));
}

function createPart({ module, schema, first, options }: Declaration, clientState: object | undefined): DeclaredPart {
	const values = new FrozenValues(schema, { nameOf: () => part.name, subject: () => undefined });
	const part: DeclaredPart = {
		name: options.Name ?? module.Name,
		hasOwnName: options.Name !== undefined,
		module,
		schema,
		values,
		first: values.freeze(first, undefined),
		migrations: table.clone(options.Migrations ?? []),
		migrationsRun: new Set(),
		checksRounding: ["where", "float"].every((wanted) => hasShape(schema, ({ kind }) => kind === wanted)),
		flatFields: options.Flat ? fieldsOf(schema)!.map(({ name }) => name) : undefined,
		sendTo: clientState && ((player, value) => setFrozenFor(clientState, player, value)),
	};
	expectFitOnceRounded(part, part.first);
	return part;
}

export function createMethods(declaration: Declaration, clientState: object | undefined): Record<string, Callback> {
	const part = createPart(declaration, clientState);
	if (!messaging.hosts.isEmpty() && !isUnderTest()) expectSavedData().declare(part);
	declaredParts.add(part);
	return {
		Get: (player: Player) => expectLoaded(part, `${part.name}:Get`, player)[1].value,
		IsLoaded: (player: Player) => findProfile(part, `${part.name}:IsLoaded`, player)?.session.isOpen() === true,
		Update: (player: Player, change: unknown) => transact(() => update(part, player, change), false),
		ObserveFor: (scope: unknown, player: Player, observer: unknown) => observeFor(part, scope, player, observer),
		Peek: (userId: unknown) => peekPart(part, userId),
	};
}

export function together(callback: unknown): boolean {
	expectFunction("Lading.Together", callback);
	return runTogether("Lading.Together", callback);
}

export function saveNow(player: unknown): boolean {
	expectPlayer("Lading.SaveNow", player);
	const session = findKeeper().profileOf(player)?.session;
	if (!session) return false;
	const began = os.clock();
	waitUntil(() => !session.isLoading(), SAVE_NOW_SECONDS);
	return session.hasLoaded() && session.awaitStored(SAVE_NOW_SECONDS - (os.clock() - began));
}

export function onProduct(pkg: RunningPackage, name: string, grant: Callback, after: Callback | undefined): void {
	// A spec of one side gets no receipts.
	if (!isUnderTest()) expectSavedData().addProduct(name, { pkg, grant, after });
}
