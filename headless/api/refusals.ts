// A refusal is in Roblox's own words, since scripts compare those. So whoever reports a refusal adds its reason.

const EXPLANATIONS: ReadonlyArray<[pattern: string, explanation: string]> = [
	["Argument %d+ missing or nil", "Roblox throws this too, when a method is not given an argument that it needs."],
	["Unable to cast ", "Roblox throws this too, when a method is given an argument of the wrong type."],
	["Expected ':' not '%.'", "Roblox throws this too, when a method is called on something that does not have it."],
	[
		"lacking capability Plugin",
		"Roblox keeps this member for plugins. Set a property in the place or the Rojo project.",
	],
	["has not been registered by the CoreScripts", "Roblox throws this too, for a name that it does not have."],
	["can only be used on the %l+", "Roblox throws too, when the other side uses this member."],
];

/** What Roblox does, if `failure` holds one of the engine's refusals. */
export function explainRefusal(failure: string): string | undefined {
	return EXPLANATIONS.find(([pattern]) => failure.find(pattern)[0] !== undefined)?.[1];
}
