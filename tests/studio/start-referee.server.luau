require(script:FindFirstAncestor("LadingSpecs"):WaitForChild("Referee"))()
