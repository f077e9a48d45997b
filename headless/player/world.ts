// Each action gives nothing when it is done, or else the reason why a player could not do it.
import { beginHold, endHold, whyNotShown } from "../classes/ProximityPrompt";
import { cframe } from "../datatypes/CFrame";
import { isVector3 } from "../datatypes/Vector3";
import type { Client } from "../network/client";
import { partsIn, pivotOf, pivotTo, positionOf } from "../space/parts";
import type { Node } from "../tree/node";
import { actOn, findOwn } from "./reach";

/** The client's own copy of its character, or else why it cannot be moved. */
export function findOwnCharacter(client: Client): Node | string {
	const character = client.player.get<Node | undefined>("Character");
	if (!character) return client.connected ? "the player has no character" : "the player has left";
	const own = findOwn(client, character, "Model");
	if (typeIs(own, "string")) return own;
	const hasArrived = partsIn(character).every((part) => client.replica.arrived(part) !== undefined);
	if (!own.findChild("HumanoidRootPart") || !hasArrived || own !== client.side.localPlayer!.get("Character")) {
		return "the character has not reached the client";
	}
	return own.findChildOfClass("Humanoid")?.get("Health") === 0 ? "the character is dead" : own;
}

/** Puts the character's root part at a position, or in a part or a model. The server hears of it as of any movement. */
export function moveTo(client: Client, goal: Vector3 | Node): string | undefined {
	if (!isVector3(goal) && !goal.info.isA("PVInstance")) return `${goal.fullName()} is not a part or a model`;
	const own = findOwnCharacter(client);
	if (typeIs(own, "string")) return own;
	const position = isVector3(goal) ? goal : goal.info.isA("BasePart") ? positionOf(goal) : pivotOf(goal).Position;
	pivotTo(own, cframe(position.sub(positionOf(own.findChild("HumanoidRootPart")!))).mul(pivotOf(own)));
	client.side.scheduler.flush();
}

/** Holds a ProximityPrompt for its HoldDuration, from where the character stands. */
export function trigger(client: Client, prompt: Node): string | undefined {
	return actOn(client, prompt, "ProximityPrompt", (own) => {
		const refusal = whyNotShown(own);
		if (refusal !== undefined) return refusal;
		const seconds = own.get<number>("HoldDuration");
		beginHold(own);
		if (seconds > 0) client.side.scheduler.delay(seconds, () => endHold(own));
		else endHold(own);
	});
}
