-- The recording also zooms with the wheel and turns with a drag, which no player of the headless engine can do.
local Recording = {}

function Recording.Client(check, player)
	check.Frames(30)
	local camera = workspace.CurrentCamera
	local focus, look = camera.Focus.Position, camera.CFrame.LookVector
	check.Agrees("the camera begins by looking down 15 degrees", math.deg(math.asin(look.Y)), -15)
	check.Agrees(
		"its focus is 1.5 studs above the root part",
		focus.Y - player.Character.HumanoidRootPart.Position.Y,
		1.5
	)

	local behind = CFrame.lookAt(focus - look * 6, focus)
	check.Make("Part", { Anchored = true, Size = Vector3.new(60, 60, 1), CFrame = behind }, workspace)
	check.Frames(30)
	local distance = (camera.CFrame.Position - camera.Focus.Position).Magnitude
	check.Differs("its distance with a wall 5.5 studs behind the focus", distance, { Recorded = 5.6, Ours = 12.5 })
end

return Recording
