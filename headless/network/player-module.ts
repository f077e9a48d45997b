import type { Node } from "../tree/node";

const CONTROLS = `return {
	Enable = function() end,
	Disable = function() end,
	GetMoveVector = function() return Vector3.zero end,
}`;
const PLAYER_MODULE = `return {
	GetControls = function() return require(script.ControlModule) end,
	GetCameras = function() return {} end,
}`;

/** Games wait for Roblox's PlayerModule, mostly to turn the controls off. These do nothing. */
export function addPlayerModule(playerScripts: Node): void {
	if (playerScripts.findChild("PlayerModule")) return;
	const module = playerScripts.side.create("ModuleScript", "PlayerModule");
	module.source = PLAYER_MODULE;
	playerScripts.side.create("ModuleScript", "ControlModule", module).source = CONTROLS;
	module.setParent(playerScripts);
}
