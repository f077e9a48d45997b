import { isVector3, magnitude } from "../../headless/datatypes/Vector3";
import { NO_SUCH_TEXT, whyUnseen } from "../../headless/player/screen";
import { nodeOf } from "../../headless/tree/node-of";
import { enumItem } from "../../headless/values/enums";
import { engineTypeOf } from "../../headless/values/userdata";
import { pack, rest, variadic, type Pack } from "../../headless/values/varargs";
import type { PlayClient, PlayServer } from "../../src/specs";
import type { Action } from "./actions/action";
import { InstancePath } from "./actions/instance-path";
import { perform } from "./actions/perform";
import { standFor, toActionValue } from "./actions/values";
import { expectArgument, refuseArgument, SECONDS, TEXT, WHOLE } from "./arguments";
import { awaitTeleport, TELEPORT_SECONDS } from "./arrivals";
import { WAIT_SECONDS } from "./clock";
import { isInGame, type Participant } from "./participant";
import type { WorldServer } from "./world-server";
import { createSideCalls } from "./side-calls";

/** Roblox's chat bar takes no more. */
const MAX_CHAT_CHARACTERS = 200;

/** An instance of one of those classes, from any side or from the place as a spec's own `game` has it. */
function expectInstance(what: string, classNames: ReadonlyArray<string>, value: unknown): InstancePath {
	const node = nodeOf(value);
	if (node && classNames.some((className) => node.info.isA(className))) return new InstancePath(node);
	refuseArgument(what, `a ${classNames.join(" or ")}`, value);
}

function expectTextOrInstance(what: string, classNames: ReadonlyArray<string>, value: unknown): string | InstancePath {
	if (!typeIs(value, "string")) return expectInstance(what, classNames, value);
	expectArgument(what, TEXT, value);
	return value;
}

function expectPlace(what: string, value: unknown): Vector3 | InstancePath {
	if (isVector3(value)) {
		return magnitude(value) < math.huge ? value : error(`${what} must be finite, but is (${value}).`, 0);
	}
	const node = nodeOf(value);
	return node?.info.isA("PVInstance")
		? new InstancePath(node)
		: refuseArgument(what, "a Vector3, a part or a model", value);
}

/** A KeyCode or a mouse button, or the name of either. */
function expectHoldable(value: unknown): EnumItem {
	// A number could be either.
	const button = typeIs(value, "number") ? undefined : enumItem("UserInputType", value);
	if (button?.Name.match("^MouseButton")[0] !== undefined) return button;
	return enumItem("KeyCode", value) ?? refuseArgument("What to hold", "an Enum.KeyCode or a mouse button", value);
}

/** Waits until `text` is on the player's screen, or until it is not. */
function awaitText(player: Participant, text: string, isWanted: boolean, seconds: number): void {
	const { world, client } = player;
	expectArgument("The text to wait for", TEXT, text);
	expectArgument("The time to wait", SECONDS, seconds);
	const deed = `${isWanted ? "see" : "stop seeing"} "${text}"`;
	let reason: string | undefined;
	const hasCome = world.clock.pollUntil(
		() => !isInGame(player) || ((reason = whyUnseen(client, text)) === undefined) === isWanted,
		seconds,
	);
	if (!isInGame(player)) error(`Waited for ${client.side.name} to ${deed}, but the player has left.`, 0);
	if (!hasCome) {
		const cause = reason === undefined || reason === NO_SUCH_TEXT ? "" : `, but ${reason}`;
		error(`Waited ${seconds} s for ${client.side.name} to ${deed}${cause}.`, 0);
	}
	world.journal.narrate(client.side.name, deed);
}

/** What a spec holds of a player. The calls check their arguments, and turn them into actions. */
function createClient(player: Participant, handleOf: (server: WorldServer) => PlayServer): PlayClient {
	const { world, server, client } = player;
	const { name } = client.side;
	const enter = (receiver: unknown): void => {
		if (receiver !== handle) error("Call it with a colon, as in client:Leave().", 0);
		world.onUse(world);
		world.finishBoot();
	};
	const use = (receiver: unknown): void => {
		enter(receiver);
		if (isInGame(player)) return;
		const hasTeleported = world.experience.teleports.some(
			({ from, arrival }) => from === client && arrival !== undefined,
		);
		error(
			`${name} is no longer in the game.${hasTeleported ? " Use the client that WaitForTeleport returns." : ""}`,
			0,
		);
	};
	const act = <Result = void>(action: Action): Result => (perform(player, action) ?? pack())[1] as Result;

	/** The three calls that can be made with or without a wait for the server's answer. */
	const createRequests = (
		isUnawaited: boolean,
		useFrom: typeof use,
	): Pick<PlayClient, "Purchase" | "Send" | "Fire"> => ({
		Purchase(productId) {
			useFrom(this);
			expectArgument("The product's id", WHOLE, productId);
			return act({ call: "Purchase", productId, isUnawaited });
		},
		Send(message, value) {
			useFrom(this);
			expectArgument("The message to send", TEXT, message);
			return act<unknown>({ call: "Send", message, value: toActionValue(value), isUnawaited });
		},
		// Takes its arguments as a Pack, since an array would lose what follows a nil.
		Fire: variadic((args) => {
			useFrom(args[1]);
			const remote = expectTextOrInstance("What to fire", ["BaseRemoteEvent", "RemoteFunction"], args[2]);
			return perform(player, {
				call: "Fire",
				remote,
				values: toActionValue(rest(rest(args))) as Pack,
				isUnawaited,
			});
		}) as never,
	});

	const calls: Omit<PlayClient, "Server"> = {
		...createSideCalls(world, server, client.side, use),
		...createRequests(false, use),
		WithoutWaiting: createRequests(true, (receiver) => use(receiver === calls.WithoutWaiting ? handle : undefined)),
		UserId: client.player.get<number>("UserId"),
		Name: name,
		Click(button) {
			use(this);
			act({ call: "Click", button: expectTextOrInstance("What to click", ["GuiButton"], button) });
		},
		Type(box, text) {
			use(this);
			if (text !== "") expectArgument("What to type", TEXT, text);
			act({ call: "Type", box: expectTextOrInstance("What to type into", ["TextBox"], box), text });
		},
		Press(key) {
			use(this);
			act({
				call: "Press",
				key: enumItem("KeyCode", key) ?? refuseArgument("What to press", "an Enum.KeyCode", key),
			});
		},
		Chat(text) {
			use(this);
			expectArgument("What to say", TEXT, text);
			const [characters] = utf8.len(text);
			if (!typeIs(characters, "number") || characters > MAX_CHAT_CHARACTERS) {
				error(`The chat bar takes up to ${MAX_CHAT_CHARACTERS} characters of UTF-8.`, 0);
			}
			act({ call: "Chat", text });
		},
		MoveTo(target) {
			use(this);
			const isPosition = engineTypeOf(target) === "Vector3";
			act({
				call: "MoveTo",
				goal: isPosition ? (target as Vector3) : expectInstance("Where to move", ["PVInstance"], target),
			});
		},
		WalkTo(target, seconds) {
			use(this);
			if (seconds !== undefined) expectArgument("The time to walk", SECONDS, seconds);
			act({ call: "WalkTo", goal: expectPlace("Where to walk", target), seconds });
		},
		Jump() {
			use(this);
			act({ call: "Jump" });
		},
		Hold(input, seconds) {
			use(this);
			expectArgument("The time to hold", SECONDS, seconds);
			act({ call: "Hold", input: expectHoldable(input), seconds });
		},
		ClickAt(target) {
			use(this);
			act({ call: "ClickAt", target: expectPlace("Where to click", target) });
		},
		Trigger(prompt) {
			use(this);
			act({ call: "Trigger", prompt: expectInstance("What to trigger", ["ProximityPrompt"], prompt) });
		},
		AcceptPrompt() {
			use(this);
			return act({ call: "AcceptPrompt" });
		},
		DeclinePrompt() {
			use(this);
			return act({ call: "DeclinePrompt" });
		},
		Leave() {
			use(this);
			act({ call: "Leave" });
		},
		WaitForText(text, seconds = WAIT_SECONDS) {
			use(this);
			awaitText(player, text, true, seconds);
		},
		WaitForNoText(text, seconds = WAIT_SECONDS) {
			use(this);
			awaitText(player, text, false, seconds);
		},
		WaitForTeleport(seconds = TELEPORT_SECONDS) {
			enter(this);
			expectArgument("The time to wait", SECONDS, seconds);
			return findClientHandle(awaitTeleport(player, seconds), handleOf);
		},
		IsInGame() {
			enter(this);
			return isInGame(player);
		},
	};
	// Only a spec that asks for a teleport's server holds that server open.
	const handle = setmetatable(calls, {
		__index: (_, key) => (key === "Server" ? handleOf(server) : undefined),
	}) as PlayClient;
	world.stage.recorder?.watchCalls(world, name, handle);
	standFor(handle, client.player);
	return handle;
}

const keptHandleOf = (): { handle?: PlayClient } => ({});

/** What a spec holds of a player, which is the same for as long as they stay. */
export function findClientHandle(player: Participant, handleOf: (server: WorldServer) => PlayServer): PlayClient {
	return (player.client.player.extra(keptHandleOf).handle ??= createClient(player, handleOf));
}
