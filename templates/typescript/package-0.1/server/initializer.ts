// Nothing under `server` reaches a client.
import type { ConfigOf, Initializer } from "@rbxts/lading";
import type metadata from "../metadata";
import { greet } from "../shared/greet";

export = {
	Init: (_root, _packages, context) => {
		print(greet(context.Config.Greeting, context.Name));
	},
} satisfies Initializer<ConfigOf<typeof metadata>>;
