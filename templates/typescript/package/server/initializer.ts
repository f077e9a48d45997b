// Nothing under `server` reaches a client.
import { Service, type ConfigOf, type Context } from "@rbxts/lading";
import type metadata from "../metadata";
import { greet } from "../shared/greet";

class Server {
	Init(context: Context<ConfigOf<typeof metadata>>) {
		print(greet(context.Config.Greeting, context.Name));
	}
}

export = Service(new Server());
