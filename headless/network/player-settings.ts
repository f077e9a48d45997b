import type { Node } from "../tree/node";

/** The properties of a Player that begin as StarterPlayer has them, each with its name there. */
const FROM_STARTER_PLAYER = {
	AutoJumpEnabled: "AutoJumpEnabled",
	CameraMaxZoomDistance: "CameraMaxZoomDistance",
	CameraMinZoomDistance: "CameraMinZoomDistance",
	CameraMode: "CameraMode",
	DevCameraOcclusionMode: "DevCameraOcclusionMode",
	DevComputerCameraMode: "DevComputerCameraMovementMode",
	DevComputerMovementMode: "DevComputerMovementMode",
	DevEnableMouseLock: "EnableMouseLockOption",
	DevTouchCameraMode: "DevTouchCameraMovementMode",
	DevTouchMovementMode: "DevTouchMovementMode",
	HealthDisplayDistance: "HealthDisplayDistance",
	NameDisplayDistance: "NameDisplayDistance",
};

/** For a new Player, which nothing can be watching yet. */
export function applyStarterSettings(player: Node): void {
	const starter = player.side.service("StarterPlayer");
	for (const [property, source] of pairs(FROM_STARTER_PLAYER)) player.properties.set(property, starter.get(source));
}
