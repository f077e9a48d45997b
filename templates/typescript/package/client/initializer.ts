import { Service, type ClientConfigOf, type Context } from "@rbxts/lading";
import type metadata from "../metadata";
import { greet } from "../shared/greet";

const Players = game.GetService("Players");

class Client {
	Welcome = "";

	Init(context: Context<ClientConfigOf<typeof metadata>>) {
		this.Welcome = greet(context.Config.Greeting, Players.LocalPlayer.Name);
		print(this.Welcome);
	}
}

export = Service(new Client());
