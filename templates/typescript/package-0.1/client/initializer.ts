import type { ClientConfigOf, Initializer } from "@rbxts/lading";
import type metadata from "../metadata";
import { greet } from "../shared/greet";

const Players = game.GetService("Players");

export = {
	Init: (_root, _packages, context) => {
		print(greet(context.Config.Greeting, Players.LocalPlayer.Name));
	},
} satisfies Initializer<ClientConfigOf<typeof metadata>>;
