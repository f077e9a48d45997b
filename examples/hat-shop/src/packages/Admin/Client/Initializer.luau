local UserInputService = game:GetService("UserInputService")

return {
	Init = function(_root, _packages, context)
		local grant = context:Remote("Grant")
		context:Add(UserInputService.InputBegan:Connect(function(input, isTyping)
			if input.KeyCode == Enum.KeyCode.G and not isTyping then
				grant:FireServer()
			end
		end))
		print("Admin is ready: press G for coins")
	end,
}
