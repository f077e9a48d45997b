local player = game:GetService("Players").LocalPlayer

local HAT = "Top Hat"

local button = Instance.new("TextButton")

return {
	Init = function(_root, _packages, context)
		-- What goes to `Add` is cleaned up on a hot reload.
		local screen = context:Add(Instance.new("ScreenGui"))
		screen.ResetOnSpawn = false
		button.Size = UDim2.fromOffset(240, 48)
		button.Parent = screen
		screen.Parent = player:WaitForChild("PlayerGui")
		print("Hud is ready")
	end,

	AfterInit = function(_root, _packages, context)
		local shop = context:Import("Shop")

		local function showCoins()
			button.Text = `Buy a {HAT} ({player:GetAttribute("Coins") or 0} coins left)`
		end

		local function buy()
			local refusal = shop.buy(HAT)
			print(if refusal then `No {HAT}: {refusal}` else `Bought a {HAT}`)
		end

		context:Add(player:GetAttributeChangedSignal("Coins"):Connect(showCoins))
		context:Add(button.Activated:Connect(buy))
		showCoins()

		-- Nobody clicks in a headless run, so the example clicks twice for them.
		task.wait(0.25)
		buy()
		buy()
	end,
}
