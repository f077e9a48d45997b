import type { ConfigOf, Initializer } from "@rbxts/lading";
import * as Profiles from "../../Data/Server/Profiles";
import type metadata from "../metadata";
import { changeCoins } from "./wallet";

export = {
	Init: (_root, _packages, context) => {
		context.OnPlayer((player) => {
			const isNew = Profiles.get(player).coins === undefined;
			changeCoins(player, isNew ? context.Config.StartingCoins : 0);
		});
		print("Economy is ready");
	},
} satisfies Initializer<ConfigOf<typeof metadata>>;
