import { aliasOf, each, ignored, type ClassApi, type View } from "../api/class-api";
import { brickColor } from "../datatypes/BrickColor";
import { color3, toByte } from "../datatypes/Color3";
import { ofMaterial } from "../datatypes/PhysicalProperties";
import { cross, vector3, vectors } from "../datatypes/Vector3";
import { notePartChanged } from "../movement/triggers";
import { frameViews } from "../space/frame-views";
import { groupsCollide } from "../space/collision-groups";
import { assemblyOf, jointsOf, neighboursOf } from "../space/joints";
import { frameOf, moveWithJoints, partsIn, positionOf } from "../space/parts";
import { overlapping } from "../space/queries";
import { closestPointOfSolid, solidOf } from "../space/shapes";
import { touchSignal } from "../space/touches";
import type { Node } from "../tree/node";
import { expectNode, exposeAll, nodeOf } from "../tree/node-of";
import { findPlayer } from "./Players";

const SMALLEST = vector3(0.001, 0.001, 0.001);
const LARGEST = vector3(2048, 2048, 2048);
const SHARES_OF_BOX = { Block: 1, Wedge: 1 / 2, Ball: math.pi / 6, Cylinder: math.pi / 4 };
/** The properties that decide where a part is, what it stops and touches, and what it is to walk on. */
const PHYSICAL_PROPERTIES = new Set(
	"CFrame Size Shape Anchored CanCollide CanTouch CollisionGroup Material Velocity".split(" "),
);

const ownerOf = (): { player?: Node; isManual?: boolean } => ({});
const isAnchored = (part: Node): boolean => part.get("Anchored") === true;

function physicalPropertiesOf(part: Node): PhysicalProperties {
	return part.get<PhysicalProperties | undefined>("CustomPhysicalProperties") ?? ofMaterial(part.get("Material"));
}

function massOf(part: Node): number {
	const { size, shape } = solidOf(part);
	return size.X * size.Y * size.Z * SHARES_OF_BOX[shape] * physicalPropertiesOf(part).Density;
}

function rootOf(part: Node): Node {
	const rank = (other: Node): number =>
		(isAnchored(other) ? 1e18 : 0) +
		(other.name === "HumanoidRootPart" ? 1e15 : 0) +
		other.get<number>("RootPriority") * 1e12 +
		massOf(other);
	return assemblyOf(part).reduce((best, other) => (rank(other) > rank(best) ? other : best));
}

function weighAssembly(part: Node): { mass: number; centre: Vector3 } {
	const root = rootOf(part);
	const parts = assemblyOf(part).filter((other) => other === root || other.get("Massless") !== true);
	const mass = parts.reduce((sum, other) => sum + massOf(other), 0);
	const centre = parts.reduce((sum, other) => sum.add(positionOf(other).mul(massOf(other) / mass)), vector3(0, 0, 0));
	return { mass: isAnchored(root) ? math.huge : mass, centre };
}

function canCollide(part: Node, other: Node): boolean {
	const bothCollide = part.get("CanCollide") === true && other.get("CanCollide") === true;
	return bothCollide && groupsCollide(part, part.get("CollisionGroup"), other.get("CollisionGroup"));
}

function noCollisionConstraintsOn(part: Node): Array<Node> {
	const holds = (other: Node): boolean => other.get("Part0") === part || other.get("Part1") === part;
	return part.side.root.descendants().filter((other) => other.info.name === "NoCollisionConstraint" && holds(other));
}

function whyNotOwnable(part: Node): string | undefined {
	if (!part.isInside(part.side.service("Workspace"))) {
		return "Can only call Network Ownership API on a part that is descendent of Workspace";
	}
	return isAnchored(rootOf(part))
		? "Network Ownership API cannot be called on Anchored parts or parts welded to Anchored parts."
		: undefined;
}

function ownership(part: Node): ReturnType<typeof ownerOf> {
	const fault = whyNotOwnable(part);
	return fault === undefined ? rootOf(part).extra(ownerOf) : error(fault, 0);
}

/** Left to the engine, a player owns their character, and the server all else. */
function networkOwnerOf(part: Node): Node | undefined {
	const { player, isManual } = ownership(part);
	return isManual ? player : findPlayer(part, "Character", rootOf(part).parent);
}

function setOwner(part: Node, player: unknown, isManual: boolean): void {
	const owner = ownership(part);
	[owner.player, owner.isManual] = [nodeOf(player), isManual];
}

/** A part keeps a byte for each channel. */
function setColor(part: Node, { R, G, B }: Color3): void {
	part.set("Color", color3(toByte(R) / 255, toByte(G) / 255, toByte(B) / 255));
}

const brickColorView: View = {
	of: ["Color"],
	get: (node) => brickColor(node.get("Color")),
	set: (node, color: BrickColor) => setColor(node, color.Color),
};

export const api: ClassApi = {
	views: {
		...frameViews("", "CFrame", frameOf, (node, frame) => node.set("CFrame", frame)),
		BrickColor: brickColorView,
		AssemblyLinearVelocity: aliasOf("Velocity"),
		AssemblyAngularVelocity: aliasOf("RotVelocity"),
		ExtentsCFrame: aliasOf("CFrame"),
		ExtentsSize: aliasOf("Size"),
	},
	getters: {
		Mass: massOf,
		AssemblyMass: (node) => weighAssembly(node).mass,
		AssemblyCenterOfMass: (node) => weighAssembly(node).centre,
		AssemblyRootPart: (node) => rootOf(node).expose(),
		CurrentPhysicalProperties: physicalPropertiesOf,
		Touched: (node) => touchSignal(node, "Touched"),
		TouchEnded: (node) => touchSignal(node, "TouchEnded"),
	},
	setters: {
		CFrame: moveWithJoints,
		Color: setColor,
		Size: (node, size: Vector3) => node.set("Size", vectors.min(vectors.max(size, SMALLEST), LARGEST)),
	},
	defaults: { ResizeIncrement: 1 },
	methods: {
		GetMass: massOf,
		GetRootPart: (node) => rootOf(node).expose(),
		GetRenderCFrame: frameOf,
		GetJoints: (node) => exposeAll(jointsOf(node)),
		GetConnectedParts: (node, isRecursive?: boolean) =>
			exposeAll(isRecursive ? assemblyOf(node) : neighboursOf(node)),
		GetClosestPointOnSurface: (node, point: Vector3) => closestPointOfSolid(solidOf(node), point),
		GetVelocityAtPosition: (node, point: Vector3) =>
			node.get<Vector3>("Velocity").add(cross(node.get("RotVelocity"), point.sub(positionOf(node)))),
		GetTouchingParts: (node) => {
			const others = partsIn(node.side.service("Workspace")).filter(
				(other) => other !== node && (node.isHeard("Touched") || canCollide(node, other)),
			);
			return exposeAll(overlapping(others, solidOf(node), false));
		},
		CanCollideWith: (node, other: unknown) => canCollide(node, expectNode(other)),
		GetNoCollisionConstraints: (node) => exposeAll(noCollisionConstraintsOn(node)),
		IsGrounded: (node) => isAnchored(rootOf(node)),
		BreakJoints: (node) => jointsOf(node).forEach((joint) => joint.destroy()),
		CanSetNetworkOwnership: (node) => $tuple(whyNotOwnable(node) === undefined, whyNotOwnable(node)),
		GetNetworkOwner: (node) => networkOwnerOf(node)?.expose(),
		GetNetworkOwnershipAuto: (node) => !ownership(node).isManual,
		SetNetworkOwner: (node, player: unknown) => setOwner(node, player, true),
		SetNetworkOwnershipAuto: (node) => setOwner(node, undefined, false),
		...each("ApplyImpulse ApplyImpulseAtPosition ApplyAngularImpulse MakeJoints", ignored),
	},
	onMoved: (node) => notePartChanged(node),
	onChanged: { to: (property) => PHYSICAL_PROPERTIES.has(property), react: notePartChanged },
};
