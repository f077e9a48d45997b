local Recording = {}

function Recording.Server(check, player)
	local nearest, furthest = player.CameraMinZoomDistance, player.CameraMaxZoomDistance
	check.Meet()
	player.CameraMinZoomDistance, player.CameraMaxZoomDistance = 6, 14
	check.Meet()
	check.Meet()
	player.CameraMinZoomDistance, player.CameraMaxZoomDistance = nearest, furthest
end

function Recording.Client(check)
	local function distance()
		check.Frames(30)
		local camera = workspace.CurrentCamera
		return (camera.CFrame.Position - camera.Focus.Position).Magnitude
	end
	check.Agrees("the camera begins 12.5 studs from its focus", distance(), 12.5)
	check.Meet()
	check.Meet()
	check.Agrees("limits around that leave it there", distance(), 12.5)
	check.Meet()
end

return Recording
