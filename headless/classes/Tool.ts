import type { ClassApi } from "../api/class-api";
import { clientAt } from "../network/client";
import type { Node } from "../tree/node";
import { pack } from "../values/varargs";

const holdingOf = (): { holder?: Node; grip?: Node } => ({});

function onMoved(tool: Node): void {
	const { side, parent } = tool;
	const holding = tool.extra(holdingOf);
	const holder = tool.inGame && parent?.findChildOfClass("Humanoid") ? parent : undefined;
	if (holder === holding.holder) return;
	if (holding.holder) tool.fire("Unequipped");
	holding.grip?.destroy();
	holding.holder = holder;
	// A player's own client may take a tool out, or put it away.
	const client = side.isReceiving() ? undefined : clientAt(tool);
	const isOwn = parent && (parent === side.localPlayer?.get("Character") || parent.parent === side.localPlayer);
	const place = isOwn ? client?.replica.originalOf(parent) : undefined;
	if (place) {
		client!.wire.toServer(tool, pack(), (original) => {
			if (!original.destroyed) original.setParent(place);
		});
	}
	if (!holder) return;

	const [handle, hand] = [tool.findChild("Handle"), holder.findChild("RightHand") ?? holder.findChild("Right Arm")];
	if (side.isServer && handle && hand) {
		holding.grip = side.create("Weld", "RightGrip");
		holding.grip.properties.set("Part0", hand).set("Part1", handle).set("C1", tool.get("Grip"));
		holding.grip.setParent(hand);
	}
	tool.fire("Equipped", pack(side.localPlayer?.expose<Player>().GetMouse()));
}

/** Fires on this side, and from a client on the server too. */
function useTool(tool: Node, event: "Activated" | "Deactivated"): void {
	if (!tool.extra(holdingOf).holder || tool.get("Enabled") !== true) return;
	tool.fire(event);
	clientAt(tool)?.wire.toServer(tool, pack(), (original) => useTool(original, event));
}

export const api: ClassApi = {
	methods: { Activate: (node) => useTool(node, "Activated"), Deactivate: (node) => useTool(node, "Deactivated") },
	onMoved,
};
