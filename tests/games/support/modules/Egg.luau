return require(script.Parent.Chicken)
