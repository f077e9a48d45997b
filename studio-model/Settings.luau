-- This module never leaves the server, so secrets may go here. Every key is optional.
return {
	-- Each package's config, by name: Shop = { Currency = "Gems" }
	Packages = {},
	DisabledPackages = {},
}
