-- Adonis clones this module and requires it on a client, under a script with no parent.
-- So the module finds Lading from ReplicatedStorage, and never from its own parent.
local clientFolder = game:GetService("ReplicatedStorage"):WaitForChild("LadingClient")

return require(clientFolder:WaitForChild("Loader")).PackageHandler
