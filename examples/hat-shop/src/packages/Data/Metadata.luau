return {
	Name = "Data",
	Version = "1.0.0",
	Description = "Keeps each player's profile, on one server at a time.",
	Author = "Example Studio",
	Package = script.Parent,
	Dependencies = {},
}
