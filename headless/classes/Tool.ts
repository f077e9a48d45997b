import type { ClassApi } from "../api/class-api";
import { cframe } from "../datatypes/CFrame";
import { fromAxisAngle } from "../datatypes/rotations";
import { vector3, X_AXIS } from "../datatypes/Vector3";
import { clientAt } from "../network/client";
import { sideOf } from "../side";
import type { Node } from "../tree/node";
import { pack } from "../values/varargs";

/** Where an R6 arm holds a tool: at its end, and pointing along it. */
const R6_GRIP = cframe(vector3(0, -1, 0), fromAxisAngle(X_AXIS, -math.pi / 2));

const holdingOf = (): { holder?: Node; isEquipped?: boolean; grip?: Node } => ({});
let arrivals = 0;
/** A tool's place in the order in which tools were first given a parent. The hotbar sorts by it. */
export const arrivalOf = (): number => ++arrivals;
const serverMouseOf = (tool: Node): Node => tool.side.create("Mouse");

/** A player's own client may take a tool out, put it away, or drop it. */
function reportMove(tool: Node): void {
	const { side, parent } = tool;
	const client = side.isReceiving() ? undefined : clientAt(tool);
	if (!client || !parent) return;
	const isOwn = parent === side.localPlayer!.get("Character") || parent.parent === side.localPlayer;
	const isDropped = parent === side.service("Workspace") && tool.get("CanBeDropped") === true;
	const place = isOwn || isDropped ? client.replica.originalOf(parent) : undefined;
	if (!place) return;
	client.wire.toServer(tool, pack(), (original) => {
		const mayMove = !isDropped || original.parent === client.player.get("Character");
		if (mayMove && !original.destroyed) original.setParent(place);
	});
}

function weldGrip(tool: Node, holder: Node): Node | undefined {
	const [handle, hand] = [tool.findChild("Handle"), holder.findChild("RightHand") ?? holder.findChild("Right Arm")];
	if (!handle || !hand) return undefined;
	// A rig that was saved or cloned with its tool in hand has a grip already.
	const saved = hand.findChild("RightGrip");
	if (saved?.info.isA("JointInstance") && saved.get("Part1") === handle) return saved;
	const grip = tool.side.create("Weld", "RightGrip");
	const inHand = hand.findChild("RightGripAttachment")?.get("CFrame") ?? R6_GRIP;
	grip.properties.set("Part0", hand).set("Part1", handle).set("C0", inHand).set("C1", tool.get("Grip"));
	grip.setParent(hand);
	return grip;
}

function followHolder(tool: Node): void {
	const { side, parent } = tool;
	const holding = tool.extra(holdingOf);
	const holder = tool.inGame && parent?.findChildOfClass("Humanoid") ? parent : undefined;
	tool.extra(arrivalOf);
	if (holder === holding.holder) return;
	const { isEquipped: wasEquipped, grip } = holding;
	// A client may not have been sent the Handle yet.
	const original = clientAt(tool)?.replica.originalOf(tool) ?? tool;
	const lacksHandle = tool.get("RequiresHandle") === true && original.findChild("Handle") === undefined;
	holding.holder = holder;
	holding.isEquipped = holder !== undefined && !lacksHandle;
	reportMove(tool);
	grip?.destroy();
	if (wasEquipped) tool.fire("Unequipped");
	if (!holder || holding.holder !== holder) return;
	if (lacksHandle) return side.remark("no-handle", tool);
	if (side.isServer) holding.grip = weldGrip(tool, holder);
	const mouse = side.localPlayer?.expose<Player>().GetMouse() ?? tool.extra(serverMouseOf).expose();
	// The scripts of a tool that the place has in an NPC's hand hear of it, as Roblox's own sample needs them to.
	if (!side.isServer || sideOf(tool).scripts.hasBegun) return tool.fire("Equipped", pack(mouse));
	side.scheduler.delay(0, () => {
		if (holding.holder === holder) tool.fire("Equipped", pack(mouse));
	});
}

/** Fires on this side, and from a client on the server too. */
function useTool(tool: Node, event: "Activated" | "Deactivated"): void {
	if (!tool.extra(holdingOf).isEquipped || tool.get("Enabled") !== true) return;
	tool.fire(event);
	clientAt(tool)?.wire.toServer(tool, pack(), (original) => useTool(original, event));
}

export const api: ClassApi = {
	methods: { Activate: (node) => useTool(node, "Activated"), Deactivate: (node) => useTool(node, "Deactivated") },
	onAnnounced: followHolder,
};
