import type { ConfigOf, Initializer } from "@rbxts/lading";
import type metadata from "../metadata";
import { sell } from "./sell";

/** Returns why a call is refused, if it is. */
type Middleware = (player: Player, argument: unknown) => string | undefined;

export = {
	Init: () => print("Shop is ready"),

	// By now every package has registered what it offers, so Shop need not depend on any of them.
	AfterInit: (_root, _packages, context) => {
		const chain = context.Config.Middleware.map((name) => context.Resolve("middleware", name) as Middleware);
		context.Remote("Buy", "RemoteFunction").OnServerInvoke = (player, hat) => {
			for (const check of chain) {
				const refusal = check(player, hat);
				if (refusal !== undefined) return refusal;
			}
			return sell(player, hat as string);
		};
	},
} satisfies Initializer<ConfigOf<typeof metadata>>;
