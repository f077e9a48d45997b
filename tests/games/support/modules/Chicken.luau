return require(script.Parent.Egg)
