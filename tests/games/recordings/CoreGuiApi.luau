local GuiService = game:GetService("GuiService")
local StarterGui = game:GetService("StarterGui")

local Recording = {}

function Recording.Server(check)
	check.Accepts("the server may call SetCore and SetCoreGuiEnabled", function()
		StarterGui:SetCore("SendNotification", { Title = "Hello" })
		StarterGui:SetCoreGuiEnabled(Enum.CoreGuiType.Backpack, true)
	end)
	check.Differs(
		"GetCore on the server",
		check.ResultOf(function()
			return StarterGui:GetCore("TopbarEnabled")
		end),
		{ Recorded = "never returns", Ours = true }
	)
end

function Recording.Client(check, player)
	local function enabled(kind)
		return {
			StarterGui:GetCoreGuiEnabled(Enum.CoreGuiType[kind]),
			StarterGui:GetCoreGuiEnabled(Enum.CoreGuiType.All),
		}
	end
	check.Agrees("all core GUIs begin enabled", enabled("Backpack"), { true, true })
	StarterGui:SetCoreGuiEnabled("Backpack", false)
	check.Agrees("with one off, All is off", enabled("Backpack"), { false, false })
	StarterGui:SetCoreGuiEnabled(Enum.CoreGuiType.All, false)
	check.Agrees("All turns each off", enabled("Health"), { false, false })
	StarterGui:SetCoreGuiEnabled(Enum.CoreGuiType.All, true)
	check.Agrees("All turns each on", enabled("Backpack"), { true, true })
	check.Throws("SetCore refuses an unknown name", function()
		StarterGui:SetCore("Nothing", 1)
	end, "has not been registered")
	check.Throws("GetCore refuses an unknown name", function()
		StarterGui:GetCore("Nothing")
	end, "has not been registered")
	StarterGui:SetCore("ResetButtonCallback", true)
	check.Agrees("GetCore gives what SetCore set", StarterGui:GetCore("ResetButtonCallback"), true)
	check.Agrees(
		"the top bar is enabled, and half transparent",
		{ StarterGui:GetCore("TopbarEnabled"), player.PlayerGui:GetTopbarTransparency() },
		{ true, 0.5 }
	)
	check.Agrees(
		"no menu is open, and nothing is selected",
		{ GuiService.MenuIsOpen, GuiService:IsTenFootInterface(), GuiService.SelectedObject },
		{ false, false }
	)
end

return Recording
