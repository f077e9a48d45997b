import { beginHold, endHold, whyNotShown } from "../classes/ProximityPrompt";
import { cframe } from "../datatypes/CFrame";
import { isVector3 } from "../datatypes/Vector3";
import type { Client } from "../network/client";
import { partsIn, pivotOf, pivotTo, positionOf } from "../space/parts";
import type { Node } from "../tree/node";
import { actOn } from "./reach";

// Each action gives nothing when it is done, or else the reason why a player could not do it.

/** Puts the character's root part at a position, or in a part or a model. The server hears of it as of any movement. */
export function moveTo(client: Client, goal: Vector3 | Node): string | undefined {
	const character = client.player.get<Node | undefined>("Character");
	if (!character) return client.connected ? "the player has no character" : "the player has left";
	if (!isVector3(goal) && !goal.info.isA("PVInstance")) return `${goal.fullName()} is not a part or a model`;
	return actOn(client, character, "Model", (own) => {
		const root = own.findChild("HumanoidRootPart");
		const hasArrived = partsIn(character).every((part) => client.replica.arrived(part) !== undefined);
		if (!root || !hasArrived || own !== client.side.localPlayer!.get("Character")) {
			return "the character has not reached the client";
		}
		if (own.findChildOfClass("Humanoid")?.get("Health") === 0) return "the character is dead";
		const position = isVector3(goal) ? goal : goal.info.isA("BasePart") ? positionOf(goal) : pivotOf(goal).Position;
		pivotTo(own, cframe(position.sub(positionOf(root))).mul(pivotOf(own)));
	});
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
