import { Messages, Request, Schema as S, State, ToClient, ToServer, type Infer } from "@rbxts/lading";

export const hat = S.literal("Top Hat", "Crown");
export type Hat = Infer<typeof hat>;

export const net = Messages(script, {
	/** The answer is the reason, if the hat was not sold. */
	Buy: Request(hat, S.optional(S.string(100)), { PerSecond: 4 }),
	Wear: ToServer(hat, { PerSecond: 4 }),
	Sold: ToClient(S.struct({ Buyer: S.string(50), Hat: hat })),
	Stock: State(S.array(S.struct({ Hat: hat, Price: S.integer(0, 1e6), IsOwned: S.boolean() }), 20), []),
});
