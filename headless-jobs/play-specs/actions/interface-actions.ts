// Click, Type, Press and Chat. Each returns before the server hears of it.
import { listBoundInputs } from "../../../headless/classes/ContextActionService";
import { listCommands } from "../../../headless/network/chat";
import { chat, findChatChannel } from "../../../headless/player/chat";
import { click, findUsableArea, press, typeInto } from "../../../headless/player/input";
import { captionOf, findByText, interfaceOf, type ControlClass } from "../../../headless/player/screen";
import { Sight } from "../../../headless/player/sight";
import type { Node } from "../../../headless/tree/node";
import { enumItem } from "../../../headless/values/enums";
import { pack } from "../../../headless/values/varargs";
import type { Participant } from "../participant";
import type { ActionKind, Ready } from "./action";
import { describeTarget, InstancePath } from "./instance-path";

/** How long to wait for a button with the whole text, before settling for one that has it as a part. */
const WHOLE_TEXT_SECONDS = 2;

/** The usable buttons or boxes. Each goes by its caption where that is enough, since a caption reads best in a spec. */
function listControls({ client }: Participant, className: ControlClass): Array<string | InstancePath> {
	const sight = new Sight(client);
	return interfaceOf(client)
		.filter((node) => node.info.isA(className) && !typeIs(findUsableArea(sight, node), "string"))
		.map((control) => {
			const caption = captionOf(sight, control);
			const isEnough = caption !== undefined && findByText(client, className, caption, false, sight) === control;
			return isEnough ? caption : new InstancePath(control);
		});
}

function prepareControl(
	player: Participant,
	className: ControlClass,
	target: string | InstancePath,
	secondsWaited: number,
	use: (control: Node) => void,
): Ready | string {
	const { client, world } = player;
	const sight = new Sight(client);
	const takesPart = secondsWaited >= WHOLE_TEXT_SECONDS || world.partialPhrases.has(target as string);
	const control = typeIs(target, "string")
		? findByText(client, className, target, takesPart, sight)
		: target.findOwn(player);
	if (typeIs(control, "string")) return control;
	const area = findUsableArea(sight, control);
	if (typeIs(area, "string")) return area;
	const caption = captionOf(sight, control);
	const isOtherCaption = caption !== undefined && caption !== target;
	return {
		found: isOtherCaption ? `"${caption}"` : undefined,
		act: () => {
			if (takesPart && isOtherCaption && typeIs(target, "string")) world.partialPhrases.add(target);
			world.stage.recorder?.pointAt(control);
			use(control);
		},
	};
}

export const CLICK: ActionKind<"Click"> = {
	listTargets: (player) => listControls(player, "GuiButton").map((button) => ({ call: "Click", button })),
	prepare: (player, { button }, secondsWaited) =>
		prepareControl(player, "GuiButton", button, secondsWaited, (own) => click(player.client, own)),
	describe: ({ button }) => `click ${describeTarget(button)}`,
	argumentsOf: ({ button }) => pack(button),
};

export const TYPE: ActionKind<"Type"> = {
	listTargets: (player) => listControls(player, "TextBox").map((box) => ({ call: "Type", box, text: "" })),
	prepare: (player, { box, text }, secondsWaited) =>
		prepareControl(player, "TextBox", box, secondsWaited, (own) => typeInto(player.client, own, text)),
	describe: ({ box, text }) => `type "${text}" into ${describeTarget(box)}`,
	argumentsOf: ({ box, text }) => pack(box, text),
};

export const PRESS: ActionKind<"Press"> = {
	// A script that listens to all input does not say which keys it wants.
	listTargets: ({ client }) =>
		listBoundInputs(client.side.service("ContextActionService"))
			.mapFiltered((input) => enumItem("KeyCode", input))
			.map((key) => ({ call: "Press", key })),
	prepare: ({ client }, { key }) => ({
		act: () => {
			press(client, key);
		},
	}),
	describe: ({ key }) => `press ${key.Name}`,
	argumentsOf: ({ key }) => pack(key),
};

export const CHAT: ActionKind<"Chat"> = {
	listTargets: ({ client }) =>
		listCommands(client.side.root)
			.map((command) => command.get<string>("PrimaryAlias"))
			.filter((text) => text !== "")
			.map((text) => ({ call: "Chat", text })),
	prepare: ({ client }, { text }) => {
		const channel = findChatChannel(client);
		return typeIs(channel, "string") ? channel : { act: () => chat(client, channel, text) };
	},
	describe: ({ text }) => `say "${text}"`,
	argumentsOf: ({ text }) => pack(text),
};
