--!strict
-- Both sides can require anything that is not under Server.
return function(greeting: string, name: string): string
	return `{greeting}, {name}!`
end
