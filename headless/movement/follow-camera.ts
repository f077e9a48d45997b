// Roblox's default camera: it keeps the direction that it has, and stays behind its subject. It is brought up to date in
// the frame after either has moved, before any script's render step, and so costs nothing while they are still.
import { cframe } from "../datatypes/CFrame";
import { lookAlong } from "../datatypes/rotations";
import { magnitude, normalize, vector3, Y_AXIS } from "../datatypes/Vector3";
import { CAMERA_STEP } from "../side";
import { humanoidOf } from "../space/part-grid";
import { frameOf, positionOf } from "../space/parts";
import { candidates, nearestHit } from "../space/queries";
import { castAt } from "../space/shapes";
import type { Host, Node } from "../tree/node";

const USUAL_DISTANCE = 12.5;
const NEAREST_DISTANCE = 0.5;
/** From the root part to the eyes. */
const EYE_HEIGHT = 1.5;
const FIRST_PITCH = math.rad(15);
/** The camera sees through a part that is at least this transparent. */
const SEE_THROUGH = 0.25;
const CLEAR_OF_WALL = 0.9;

interface Following {
	isDue?: boolean;
	isMoving?: boolean;
	/** Set by a new subject, which is first seen from behind. */
	startsBehind?: boolean;
}

const followingOf = (): Following => ({});

export const cameraOf = (side: Host): Node | undefined => side.service("Workspace").get("CurrentCamera");

/** The part that the camera follows, and the point that it looks at. A camera that scripts control has neither. */
export function findFocus(side: Host): { part: Node; point: Vector3 } | undefined {
	const camera = cameraOf(side);
	const subject = camera?.get<Node | undefined>("CameraSubject");
	const kind = camera?.get<EnumItem>("CameraType").Name;
	if (!subject || kind === "Scriptable" || kind === "Fixed") return undefined;
	if (subject.info.isA("BasePart")) return { part: subject, point: positionOf(subject) };
	const part = subject.info.name === "Humanoid" ? subject.parent?.findChild("HumanoidRootPart") : undefined;
	if (!part?.info.isA("BasePart")) return undefined;
	return { part, point: frameOf(part).mul(subject.get<Vector3>("CameraOffset").add(Y_AXIS.mul(EYE_HEIGHT))) };
}

function distanceOf(player: Node): number {
	if (player.get<EnumItem>("CameraMode").Name === "LockFirstPerson") return NEAREST_DISTANCE;
	const [nearest, furthest] = [
		player.get<number>("CameraMinZoomDistance"),
		player.get<number>("CameraMaxZoomDistance"),
	];
	return math.max(math.min(USUAL_DISTANCE, furthest), nearest, NEAREST_DISTANCE);
}

function place(side: Host, focus: Vector3, look: Vector3, distance: number): void {
	const [camera, following] = [cameraOf(side)!, side.root.extra(followingOf)];
	following.isMoving = true;
	camera.set("CFrame", cframe(focus.sub(look.mul(distance)), lookAlong(look, Y_AXIS)));
	camera.set("Focus", cframe(focus));
	following.isMoving = false;
}

function follow(side: Host): void {
	const following = side.root.extra(followingOf);
	const focus = findFocus(side);
	side.trackers.followedByCamera = focus?.part;
	if (!focus) return;
	let look = frameOf(cameraOf(side)!).LookVector;
	if (following.startsBehind) {
		const { X, Z } = frameOf(focus.part).LookVector;
		look = normalize(vector3(X, -math.tan(FIRST_PITCH), Z));
	}
	following.startsBehind = false;
	place(side, focus.point, look, distanceOf(side.localPlayer!));
}

/** For any change on a client that may call for the camera to move. */
export function followSoon(side: Host): void {
	if (!side.localPlayer) return;
	const following = side.root.extra(followingOf);
	if (following.isDue || following.isMoving) return;
	following.isDue = true;
	const disconnect = side
		.service("RunService")
		.signal(CAMERA_STEP)
		.listen(() => {
			disconnect();
			following.isDue = false;
			follow(side);
		});
}

export function noteCameraChanged({ side }: Node, property: string): void {
	const isByScript = property === "CFrame" && !side.root.extra(followingOf).isMoving;
	if (isByScript && findFocus(side)) side.remark("camera-follows");
	followSoon(side);
}

export function noteMovedForCamera(part: Node): void {
	if (part.side.trackers.followedByCamera === part) followSoon(part.side);
}

/** Gives the camera to the player's character, once that and its Humanoid have both come. */
export function followCharacter(side: Host): void {
	const humanoid = side.localPlayer?.get<Node | undefined>("Character")?.findChildOfClass("Humanoid");
	if (!humanoid) return;
	side.root.extra(followingOf).startsBehind = true;
	cameraOf(side)?.set("CameraSubject", humanoid);
}

/** Turns a following camera until `target` is in the middle of the screen, and draws it in front of any wall behind. */
export function turnCamera(side: Host, target: Vector3): void {
	const focus = findFocus(side);
	if (!focus) return;
	const offset = target.sub(focus.point);
	const look = magnitude(offset) > 0 ? normalize(offset) : frameOf(cameraOf(side)!).LookVector;
	const along = look.mul(-distanceOf(side.localPlayer!));
	const own = humanoidOf(focus.part.parent) ? focus.part.parent! : focus.part;
	const params = { RespectCanCollide: true, ExcludeInstances: [own.expose<object>()] };
	const walls = candidates(side.service("Workspace"), params, { from: focus.point, along, radius: 0 }).filter(
		(part) => part.get<number>("Transparency") < SEE_THROUGH,
	);
	const hit = nearestHit(walls, (solid) => castAt(solid, focus.point, along));
	side.root.extra(followingOf).startsBehind = false;
	place(side, focus.point, look, magnitude(along) * (hit ? hit.share * CLEAR_OF_WALL : 1));
}
