// The mouse in the world: aiming it, and what its buttons then reach.
import { projectToScreen } from "../classes/Camera";
import { castMouse, hitOf } from "../classes/Mouse";
import { magnitude, vector3 } from "../datatypes/Vector3";
import { cameraOf, findFocus, turnCamera } from "../movement/follow-camera";
import type { Client } from "../network/client";
import { createInput, inputOf, releaseFocus } from "../screen/input-state";
import { TOP_INSET, VIEWPORT } from "../screen/layout";
import { frameOf, positionOf } from "../space/parts";
import { closestPointOfSolid, solidOf } from "../space/shapes";
import type { Host, Node } from "../tree/node";
import { expectNode } from "../tree/node-of";
import { enumItem } from "../values/enums";
import { pack } from "../values/varargs";
import { dispatch } from "./input";
import { Sight } from "./sight";

export type MouseButton = "MouseButton1" | "MouseButton2" | "MouseButton3";

const MIDDLE = vector3(VIEWPORT.width / 2, VIEWPORT.height / 2 - TOP_INSET, 0);
/** Where a player tries on a part whose middle is hidden, in shares of its size. */
const AIM_SHARES = [0, 0.4, -0.4];

/** Where the mouse last was in the world, and what it was over. */
const pointerOf = (): { position: Vector3; detector?: Node } => ({ position: MIDDLE });

const mouseOf = ({ localPlayer }: Host): Node => expectNode(localPlayer!.expose<Player>().GetMouse());
const characterOf = ({ localPlayer }: Host): Node | undefined => localPlayer!.get("Character");

/** The point of `parts` to aim at, and what hides that point if no other can be seen either. */
export function chooseAim(side: Host, parts: ReadonlyArray<Node>): { point: Vector3; hiddenBy?: Node } {
	const eye = findFocus(side)?.point ?? positionOf(cameraOf(side)!);
	const firstHit = (point: Vector3): Node | undefined => castMouse(mouseOf(side), eye, point.sub(eye))?.part;
	for (const part of parts) {
		const solid = solidOf(part);
		for (const y of AIM_SHARES) {
			for (const x of AIM_SHARES) {
				for (const z of AIM_SHARES) {
					const point = closestPointOfSolid(solid, solid.frame.mul(solid.size.mul(vector3(x, y, z))));
					const hit = firstHit(point);
					if (!hit || parts.includes(hit)) return { point };
				}
			}
		}
	}
	return { point: positionOf(parts[0]), hiddenBy: firstHit(positionOf(parts[0])) };
}

/** Where on the screen `point` will be once the player has aimed at it, or else why it cannot be clicked. */
export function findPointer(client: Client, point: Vector3): Vector3 | string {
	const camera = cameraOf(client.side);
	if (!camera) return "there is no CurrentCamera";
	const [seen, isOnScreen] = projectToScreen(camera, point, TOP_INSET);
	const isTurnable = findFocus(client.side) !== undefined;
	if (!isTurnable && !isOnScreen) return "that is off the screen, and the player cannot turn the camera";
	const position = isTurnable ? MIDDLE : vector3(seen.X, seen.Y, 0);
	const cover = new Sight(client).findClickTaker(position);
	return cover ? `${cover.fullName()} would take the click` : position;
}

/** The ClickDetector of the part under the mouse, or of the nearest model around it, if the character is within reach. */
function findDetector(side: Host): Node | undefined {
	const part = hitOf(mouseOf(side))?.part;
	const hasDetector = (node: Node): boolean =>
		!node.info.isService && !node.childrenOfKind("ClickDetector").isEmpty();
	const holder = part && (hasDetector(part) ? part : part.findAncestor(hasDetector));
	const [detector, root] = [
		holder?.childrenOfKind("ClickDetector")[0],
		characterOf(side)?.findChild("HumanoidRootPart"),
	];
	if (!detector || !root) return undefined;
	const distance = magnitude(closestPointOfSolid(solidOf(part!), positionOf(root)).sub(positionOf(root)));
	return distance <= detector.get<number>("MaxActivationDistance") ? detector : undefined;
}

function fireOnBoth(client: Client, detector: Node | undefined, event: string): void {
	if (!detector) return;
	detector.fireForEach(event, [client.side.localPlayer!]);
	client.wire.toServer(detector, pack(), (original) => {
		if (original.inGame) original.fireForEach(event, [client.player]);
	});
}

function movePointer(client: Client, position: Vector3): void {
	const { side } = client;
	const [pointer, state] = [side.root.extra(pointerOf), inputOf(side.root)];
	const hasMoved = state.mouse !== position;
	pointer.position = state.mouse = position;
	if (hasMoved) {
		const input = createInput(side.root, "MouseMovement");
		input.set("UserInputState", enumItem("UserInputState", "Change"));
		side.service("UserInputService").fire("InputChanged", pack(input.expose(), false));
		mouseOf(side).fire("Move");
	}
	const [before, detector] = [pointer.detector, findDetector(side)];
	pointer.detector = detector;
	if (detector === before) return;
	fireOnBoth(client, before, "MouseHoverLeave");
	fireOnBoth(client, detector, "MouseHoverEnter");
}

/** Turns the camera to `point` if the player can, and puts the mouse over it. */
export function aimAt(client: Client, point: Vector3): void {
	const position = findPointer(client, point);
	turnCamera(client.side, point);
	if (!typeIs(position, "string")) movePointer(client, position);
	client.side.scheduler.flush();
}

/** Presses a button where the mouse last was in the world. Returns the function that lets it go. */
export function pressButton(client: Client, button: MouseButton): () => void {
	const { side } = client;
	const [pointer, { focused }, focus] = [side.root.extra(pointerOf), inputOf(side.root), findFocus(side)];
	if (focused) releaseFocus(focused, false);
	if (focus) turnCamera(side, focus.point.add(frameOf(cameraOf(side)!).LookVector));
	movePointer(client, pointer.position);
	const input = createInput(side.root, button);
	const isKept = dispatch(input, "Begin", false);
	const held = characterOf(side)?.childrenOfKind("Tool")[0];
	const usesTool = !isKept && button === "MouseButton1" && held?.get("ManualActivationOnly") === false;
	const fireMouse = (event: string): void => {
		if (!isKept && button !== "MouseButton3") mouseOf(side).fire(`Button${button.sub(-1)}${event}`);
	};
	fireMouse("Down");
	if (usesTool) held.expose<Tool>().Activate();
	// A tool in the hand keeps clicks from ClickDetectors.
	if (!isKept && !held && button !== "MouseButton3") {
		fireOnBoth(client, pointer.detector, button === "MouseButton1" ? "MouseClick" : "RightMouseClick");
	}
	side.scheduler.flush();
	return () => {
		dispatch(input, "End", false);
		fireMouse("Up");
		if (usesTool) held.expose<Tool>().Deactivate();
		side.scheduler.flush();
	};
}
