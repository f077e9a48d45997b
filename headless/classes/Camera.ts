import { aliasOf, each, ignored, type ClassApi } from "../api/class-api";
import { ray } from "../datatypes/Ray";
import { tweenInfo } from "../datatypes/TweenInfo";
import { vector2 } from "../datatypes/Vector2";
import { normalize, vector3 } from "../datatypes/Vector3";
import { noteCameraChanged } from "../movement/follow-camera";
import { TOP_INSET, VIEWPORT } from "../screen/layout";
import { frameOf } from "../space/parts";
import { candidates } from "../space/queries";
import { castAt, solidOf } from "../space/shapes";
import type { Node } from "../tree/node";
import { exposeAll } from "../tree/node-of";
import { createTween, play } from "./TweenBase";

const { width, height } = VIEWPORT;
const FOLLOWING_PROPERTIES = new Set(["CFrame", "CameraSubject", "CameraType"]);

/** Pixels for each stud, at a depth of one stud. */
const focalLength = (camera: Node): number => height / 2 / math.tan(math.rad(camera.get("FieldOfView")) / 2);
const fieldAcross = (camera: Node, pixels: number): number => math.deg(2 * math.atan(pixels / 2 / focalLength(camera)));

export function projectToScreen(camera: Node, point: Vector3, inset: number): LuaTuple<[Vector3, boolean]> {
	const { X, Y, Z } = frameOf(camera).PointToObjectSpace(point);
	const [x, y] = [width / 2 - (X / Z) * focalLength(camera), height / 2 + (Y / Z) * focalLength(camera)];
	return $tuple(vector3(x, y - inset, -Z), Z < 0 && x >= 0 && x <= width && y >= 0 && y <= height);
}

export function rayThrough(camera: Node, x: number, y: number, depth = 0): Ray {
	const frame = frameOf(camera);
	const along = frame.VectorToWorldSpace(
		vector3(x - width / 2, height / 2 - y, -focalLength(camera)).div(focalLength(camera)),
	);
	return ray(frame.Position.add(along.mul(depth)), normalize(along));
}

function partsObscuring(camera: Node, points: Array<Vector3>, ignoredList: Array<object>): Array<object> {
	const { Position } = frameOf(camera);
	const parts = candidates(camera.side.service("Workspace"), { ExcludeInstances: ignoredList });
	return exposeAll(
		parts.filter((part) =>
			points.some((point) => castAt(solidOf(part), Position, point.sub(Position)) !== undefined),
		),
	);
}

function interpolate(camera: Node, goal: CFrame, focus: CFrame, seconds: number): void {
	const tween = createTween(camera, tweenInfo(seconds, "Linear"), { CFrame: goal, Focus: focus });
	tween.signal("Completed").listen(() => camera.fire("InterpolationFinished"));
	play(tween);
}

export const api: ClassApi = {
	defaults: { ViewportSize: vector2(width, height), NearPlaneZ: -0.1 },
	views: { CoordinateFrame: aliasOf("CFrame") },
	getters: {
		MaxAxisFieldOfView: (node) => fieldAcross(node, width),
		DiagonalFieldOfView: (node) => fieldAcross(node, math.sqrt(width ** 2 + height ** 2)),
	},
	setters: { FieldOfView: (node, degrees: number) => node.set("FieldOfView", math.clamp(degrees, 1, 120)) },
	methods: {
		Interpolate: interpolate,
		...each("GetRoll GetPanSpeed GetTiltSpeed", () => 0),
		...each("SetRoll SetCameraPanMode", ignored),
		WorldToViewportPoint: (node, point: Vector3) => projectToScreen(node, point, 0),
		WorldToScreenPoint: (node, point: Vector3) => projectToScreen(node, point, TOP_INSET),
		ViewportPointToRay: rayThrough,
		ScreenPointToRay: (node, x: number, y: number, depth?: number) => rayThrough(node, x, y + TOP_INSET, depth),
		GetPartsObscuringTarget: partsObscuring,
		GetRenderCFrame: frameOf,
	},
	onChanged: { to: (property) => FOLLOWING_PROPERTIES.has(property), react: noteCameraChanged },
};
