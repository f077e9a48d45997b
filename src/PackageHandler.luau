-- Adonis clones this module and requires it on a client, under a script with no parent.
-- So it finds Lading from ReplicatedStorage, and never from where it stands.
local clientFolder = game:GetService("ReplicatedStorage"):WaitForChild("LadingClient")

return require(clientFolder:WaitForChild("Loader")).PackageHandler
