import { Service, type ClientConfigOf, type Context } from "@rbxts/lading";
import type metadata from "../metadata";
import { greet } from "../shared/greet";

const Players = game.GetService("Players");

class Client {
	Init(context: Context<ClientConfigOf<typeof metadata>>) {
		print(greet(context.Config.Greeting, Players.LocalPlayer.Name));
	}
}

export = Service(new Client());
