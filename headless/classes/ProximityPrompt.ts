import type { ClassApi } from "../api/class-api";
import { magnitude } from "../datatypes/Vector3";
import { clientAt } from "../network/client";
import { pivotOf, positionOf } from "../space/parts";
import type { Node } from "../tree/node";
import { pack } from "../values/varargs";

/** The prompt's events, each with its name on ProximityPromptService. */
const EVENTS = {
	PromptButtonHoldBegan: "PromptButtonHoldBegan",
	PromptButtonHoldEnded: "PromptButtonHoldEnded",
	Triggered: "PromptTriggered",
	TriggerEnded: "PromptTriggerEnded",
};

const holdOf = (): { current?: { hasTriggered: boolean } } => ({});

function whereIs({ parent }: Node): Vector3 | undefined {
	if (parent?.info.isA("Attachment")) return parent.expose<Attachment>().WorldPosition;
	return parent?.info.isA("PVInstance") ? pivotOf(parent).Position : undefined;
}

/** Why a client's prompt is not shown to its player, if it is not. Nothing blocks the line of sight. */
export function whyNotShown(prompt: Node): string | undefined {
	const { side } = prompt;
	if (prompt.get("Enabled") !== true) return `${prompt.fullName()} is not Enabled`;
	if (side.service("ProximityPromptService").get("Enabled") !== true) return "ProximityPromptService is not Enabled";
	const position = prompt.isInside(side.service("Workspace")) ? whereIs(prompt) : undefined;
	if (!position) return `${prompt.fullName()} is not on a part, an attachment or a model in Workspace`;
	const root = side.localPlayer?.get<Node | undefined>("Character")?.findChild("HumanoidRootPart");
	if (!root) return "the player has no character";
	const [distance, reach] = [magnitude(positionOf(root).sub(position)), prompt.get<number>("MaxActivationDistance")];
	return distance <= reach
		? undefined
		: `${prompt.fullName()} is ${"%.1f".format(distance)} studs away, and reaches ${reach}`;
}

/** On the client, and then on the server. */
function announce(prompt: Node, event: keyof typeof EVENTS): void {
	const client = clientAt(prompt)!;
	const fire = (node: Node, player: Node): void => {
		node.fire(event, pack(player.expose()));
		node.side.service("ProximityPromptService").fire(EVENTS[event], pack(node.expose(), player.expose()));
	};
	fire(prompt, prompt.side.localPlayer!);
	client.wire.toServer(prompt, pack(), (original) => {
		if (original.inGame && original.get("Enabled") === true) fire(original, client.player);
	});
}

export function beginHold(prompt: Node): void {
	const hold = prompt.extra(holdOf);
	if (prompt.side.isServer || hold.current || whyNotShown(prompt) !== undefined) return;
	const [current, seconds] = [{ hasTriggered: false }, prompt.get<number>("HoldDuration")];
	const trigger = (): void => {
		if (hold.current !== current || whyNotShown(prompt) !== undefined) return;
		if (seconds > 0) announce(prompt, "PromptButtonHoldEnded");
		current.hasTriggered = true;
		announce(prompt, "Triggered");
	};
	hold.current = current;
	if (seconds <= 0) return trigger();
	announce(prompt, "PromptButtonHoldBegan");
	prompt.side.scheduler.delay(seconds, trigger);
}

export function endHold(prompt: Node): void {
	const { current } = prompt.extra(holdOf);
	prompt.extra(holdOf).current = undefined;
	if (current) announce(prompt, current.hasTriggered ? "TriggerEnded" : "PromptButtonHoldEnded");
}

export const api: ClassApi = { methods: { InputHoldBegin: beginHold, InputHoldEnd: endHold } };
