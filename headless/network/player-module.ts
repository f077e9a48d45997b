import type { Host, Node } from "../tree/node";

// The module and the engine talk through attributes.
const CONTROLS = `return {
	Enable = function(_, isEnabled) script:SetAttribute("Disabled", isEnabled == false) end,
	Disable = function() script:SetAttribute("Disabled", true) end,
	GetMoveVector = function() return script:GetAttribute("MoveVector") or Vector3.zero end,
}`;
const PLAYER_MODULE = `return {
	GetControls = function() return require(script.ControlModule) end,
	GetCameras = function() return {} end,
}`;

const controlModuleOf = (): { node?: Node } => ({});

/** Games wait for Roblox's PlayerModule, mostly to turn the controls off. */
export function addPlayerModule(playerScripts: Node): void {
	if (playerScripts.findChild("PlayerModule")) return;
	const module = playerScripts.side.create("ModuleScript", "PlayerModule");
	module.source = PLAYER_MODULE;
	const controls = playerScripts.side.create("ModuleScript", "ControlModule", module);
	controls.source = CONTROLS;
	playerScripts.side.root.extra(controlModuleOf).node = controls;
	module.setParent(playerScripts);
}

/** In a game with a PlayerModule of its own, the controls are always on. */
export function areControlsOn(side: Host): boolean {
	return side.root.extra(controlModuleOf).node?.attributes.get("Disabled") !== true;
}

export function showMoveVector(side: Host, direction: Vector3): void {
	side.root.extra(controlModuleOf).node?.setAttribute("MoveVector", direction);
}
