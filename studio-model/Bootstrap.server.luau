-- Boots everything in Packages, with the Settings beside it. Clients start by themselves.
local Lading = require(script.Parent.Loader)

Lading.Create({ Packages = script.Parent.Packages }):Run()
