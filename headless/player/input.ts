// Each action gives nothing when it is done, or else the reason why a player could not do it.
import { offerInput } from "../classes/ContextActionService";
import { vector3 } from "../datatypes/Vector3";
import type { Client } from "../network/client";
import { captureFocus, createInput, inputOf, releaseFocus } from "../screen/input-state";
import { TOP_INSET } from "../screen/layout";
import type { Area } from "../screen/sizes";
import type { Node } from "../tree/node";
import { enumItem } from "../values/enums";
import { pack } from "../values/varargs";
import { findOwnWalker, useControls } from "./controls";
import { useHotbar } from "./hotbar";
import { actOn } from "./reach";
import { Sight } from "./sight";

/** Long enough for code that asks `IsKeyDown` in each frame. */
export const KEY_DOWN_SECONDS = 0.05;

/** Where a person could click on a client's own button or box, or else why they could not use it. */
export function findUsableArea(sight: Sight, node: Node): Area | string {
	const isLocked = (other: Node): boolean => other.info.isA("GuiObject") && other.get("Interactable") !== true;
	const locked = isLocked(node) ? node : node.findAncestor(isLocked);
	const area = sight.reach(node);
	if (typeIs(area, "string")) return area;
	if (locked) return `${locked.fullName()} is not Interactable`;
	if (node.info.name === "TextBox") {
		return node.get("TextEditable") === true ? area : `${node.fullName()} is not TextEditable`;
	}
	return node.get("Active") === true || node.isHeard("MouseButton1Click") ? area : `${node.fullName()} is not Active`;
}

/** Tells UserInputService, and before it the bound actions, unless the interface has taken the input. Returns whether either has. */
export function dispatch(input: Node, state: "Begin" | "End", isTaken: boolean): boolean {
	const { side } = input;
	const [current, service] = [inputOf(input), side.service("UserInputService")];
	const inputType = input.get<EnumItem>("UserInputType");
	input.set("UserInputState", enumItem("UserInputState", state));
	current.held = state === "Begin" ? [...current.held, input] : current.held.filter((other) => other !== input);
	if (current.lastType !== inputType.Name) service.fire("LastInputTypeChanged", pack(inputType));
	current.lastType = inputType.Name;
	const isProcessed = isTaken || offerInput(side.service("ContextActionService"), input);
	service.fire(state === "Begin" ? "InputBegan" : "InputEnded", pack(input.expose(), isProcessed));
	side.scheduler.flush();
	return isProcessed;
}

/** Whether the button's scripts could tell one order of a click's events from another. */
function hearsOrderOfClick(button: Node): boolean {
	const count = (events: string): number =>
		events
			.split(" ")
			.filter((event) => button.isHeard(event))
			.size();
	const endings = count("MouseButton1Click MouseButton1Up Activated InputEnded");
	return endings > 1 || count("MouseButton1Down InputBegan") > 1;
}

function clickOn(client: Client, node: Node, { x, y, width, height }: Area): void {
	const state = inputOf(node);
	state.mouse = vector3(x + width / 2, y + height / 2, 0);
	const point = pack(state.mouse.X, state.mouse.Y + TOP_INSET);
	const input = createInput(node, "MouseButton1");
	// A button's mouse events reach the server's scripts too.
	const fireOnBoth = (event: string, args = point): void => {
		node.fire(event, args);
		client.wire.toServer(node, args, (original, values) => original.fire(event, values));
	};

	if (state.focused && state.focused !== node) releaseFocus(state.focused, false);
	if (hearsOrderOfClick(node)) node.side.remark("click-order", node);
	fireOnBoth("MouseEnter");
	fireOnBoth("MouseButton1Down");
	node.fireForEach("InputBegan", [input]);
	dispatch(input, "Begin", true);
	input.set("UserInputState", enumItem("UserInputState", "End"));
	fireOnBoth("MouseButton1Click", pack());
	fireOnBoth("MouseButton1Up");
	if (node.get("Active") === true) node.fire("Activated", pack(input.expose(), 0));
	node.fireForEach("InputEnded", [input]);
	dispatch(input, "End", true);
	fireOnBoth("MouseLeave");
}

export function click(client: Client, button: Node): string | undefined {
	return actOn(client, button, "GuiButton", (own) => {
		const area = findUsableArea(new Sight(client), own);
		if (typeIs(area, "string")) return area;
		clickOn(client, own, area);
	});
}

/** Clicks in a box, types over what it holds, and presses Enter. */
export function typeInto(client: Client, box: Node, text: string): string | undefined {
	return actOn(client, box, "TextBox", (own) => {
		const area = findUsableArea(new Sight(client), own);
		if (typeIs(area, "string")) return area;
		const { scheduler } = client.side;
		captureFocus(own);
		scheduler.flush();
		if (own.isHeard("Changed") || own.isHeard("Property Text")) own.side.remark("typed-by-key", own);
		own.set("Text", "");
		// A key at a time, each after what the box's scripts have made of those before.
		for (const [character] of text.gmatch(utf8.charpattern)) {
			const typed = own.get<string>("Text") + (character as string);
			own.set("Text", typed);
			own.set("CursorPosition", typed.size() + 1);
			scheduler.flush();
		}
		releaseFocus(own, own.get("MultiLine") !== true);
	});
}

/** Puts a key down, and returns the function that lets it go. Only with `mayWalk` does it reach the controls. */
export function pressKey({ side }: Client, keyCode: EnumItem, mayWalk: boolean): () => void {
	const { root, scheduler } = side;
	const state = inputOf(root);
	const release = (input: Node | undefined): void => {
		if (!input || !state.held.includes(input)) return;
		useControls(side, keyCode.Name, false);
		dispatch(input, "End", state.focused !== undefined);
	};
	release(state.held.find((other) => other.get("KeyCode") === keyCode));
	const input = createInput(root, "Keyboard", keyCode);
	const { focused } = state;
	if (!dispatch(input, "Begin", focused !== undefined)) {
		useHotbar(side, keyCode.Name);
		useControls(side, keyCode.Name, mayWalk);
	}
	if (focused && (keyCode.Name === "Return" || keyCode.Name === "Escape")) {
		releaseFocus(focused, keyCode.Name === "Return");
	}
	scheduler.flush();
	return () => release(input);
}

/** Presses a key, which comes up again a few frames later. `key` is an Enum.KeyCode or its name. */
export function press(client: Client, key: unknown): string | undefined {
	const keyCode = enumItem("KeyCode", key);
	if (!keyCode) return `${key} is not an Enum.KeyCode`;
	if (!client.connected) return "the player has left";
	// Where the map may be missing, a character that has not walked yet stays put, and a tap must not make it fall.
	const mayWalk = findOwnWalker(client.side)?.staysPut() === false;
	client.side.scheduler.delay(KEY_DOWN_SECONDS, pressKey(client, keyCode, mayWalk));
}
