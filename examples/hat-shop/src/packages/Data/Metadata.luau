return {
	Name = "Data",
	Version = "1.0.0",
	Description = "Loads and saves each player's profile.",
	Author = "Example Studio",
	Package = script.Parent,
	Dependencies = {},
}
