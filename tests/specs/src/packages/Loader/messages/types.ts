// Compiling this is the test. Nothing runs it.
import { Messages, Request, Schema as S, State, StateMap, ToClient, ToServer } from "@rbxts/lading";
import type { ConfigOf, Context, Infer, Metadata } from "@rbxts/lading";
import type { Fits, Holds, Refused, Same } from "../support/claims";

type Accepts<Call, Args> = Call extends (...args: infer Taken) => unknown ? Fits<Args, Taken> : false;
type Has<Holder, Key> = Key extends keyof Holder ? true : false;

export function declare() {
	const Item = S.union(
		"Kind",
		S.struct({ Kind: S.literal("Hat"), Material: S.enum(Enum.Material) }),
		S.struct({ Kind: S.literal("Potion"), Doses: S.optional(S.integer(1, 5)) }),
	);
	const Net = Messages(script, {
		Buy: Request(S.struct({ Hat: S.string(32), Count: S.integer(1, 9) }), S.boolean()),
		Reset: Request(S.nothing(), S.nothing()),
		Aim: ToServer(S.Vector3(), { Unreliable: true, PerSecond: 30 }),
		Touch: ToServer(S.instance("BasePart")),
		Given: ToClient(Item),
		Scores: State(S.map(S.string(20), S.array(S.number(), 9), 50), new Map()),
		Phase: State(S.literal("Lobby", "Round"), "Lobby"),
		Coins: State(S.optional(S.integer(0, 99)), undefined),
		Bag: State(S.struct({ Hats: S.array(S.string(9), 9), Since: S.optional(S.DateTime()) }), { Hats: [] }),
		Signs: StateMap(
			S.integer(1, 9),
			S.struct({ Size: S.UDim2(), Colour: S.BrickColor(), At: S.Vector3(-9, 9) }),
			9,
		),
	});
	const metadata = {
		...({} as Pick<Metadata, "Name" | "Version" | "Description" | "Author" | "Package" | "Dependencies">),
		Config: { Prices: { Type: S.array(S.integer(0, 99), 9), Default: [] } },
	} satisfies Metadata;
	return { Item, Net, metadata };
}

type Net = ReturnType<typeof declare>["Net"];
type Order = { Hat: string; Count: number };

export function use(Net: Net, context: Context<{ Price: number }>, player: Player): boolean {
	Net.Buy.Handle(context, async (buyer, order) => buyer.UserId > order.Count);
	Net.Reset.Handle(context, () => {});
	Net.Touch.On(context, (_, part) => part.Position);
	Net.Given.On(context, (item) => (item.Kind === "Hat" ? item.Material.Name : item.Doses));
	Net.Given.Send(player, { Kind: "Potion" });
	Net.Scores.SetFor(player, Net.Scores.Get(player).set("Ann", [1]));
	Net.Scores.Set(new Map([["Ann", [1, 2] as const]]) as ReadonlyMap<string, ReadonlyArray<number>>);
	Net.Given.SendTo([player], { Kind: "Potion" });
	Net.Given.BroadcastExcept(player, { Kind: "Potion" });
	Net.Phase.Update((phase) => (phase === "Lobby" ? "Round" : "Lobby"));
	Net.Coins.UpdateFor(player, (coins = 0) => coins + 1);
	Net.Bag.Update((bag) => bag.Hats.push("Cap"));
	Net.Bag.Observe(context, (bag, before) => bag.Since?.UnixTimestamp ?? before?.Hats);
	Net.Signs.Set(1, { Size: new UDim2(), Colour: BrickColor.Red(), At: Vector3.zero }, [player]);
	Net.Signs.Update(1, (sign) => {
		sign.At = Vector3.one;
	});
	Net.Signs.Each(context, (key, scope) => scope.Add(Net.Signs.Observe(context, key, (sign) => sign?.Size.X)));
	Net.Reset.Call();
	context.OnRefused((sender, name, reason) => print(sender.Name, name, reason === "rate"));
	return Net.Buy.Call({ Hat: "Cap", Count: 1 });
}

export type Inferred = Holds<
	[
		Same<ReturnType<Net["Buy"]["Call"]>, boolean>,
		Same<Parameters<Parameters<Net["Buy"]["Handle"]>[1]>[1], Order>,
		Same<ReturnType<Net["Phase"]["Get"]>, "Lobby" | "Round">,
		Same<ReturnType<Net["Scores"]["Get"]>, Map<string, Array<number>>>,
		Same<ReturnType<Net["Coins"]["Get"]>, number | undefined>,
		Same<Parameters<Net["Signs"]["Remove"]>, [key: number]>,
		Same<Infer<ReturnType<typeof declare>["Item"]>["Kind"], "Hat" | "Potion">,
		Same<ConfigOf<ReturnType<typeof declare>["metadata"]>["Prices"], Array<number>>,
		Accepts<Net["Buy"]["Call"], [Order]>,
		Accepts<Net["Buy"]["Handle"], [Context, () => boolean]>,
		Accepts<Net["Given"]["Broadcast"], [{ Kind: "Hat"; Material: Enum.Material.Wood }]>,
	]
>;

export type WrongFields = Refused<
	[
		Accepts<Net["Buy"]["Call"], [{ Hat: string; Count: string }]>,
		Accepts<Net["Buy"]["Call"], [{ Hat: string }]>,
		Accepts<Net["Aim"]["Send"], [Vector2]>,
		Accepts<Net["Touch"]["Send"], [Folder]>,
		Accepts<Net["Given"]["Broadcast"], [{ Kind: "Hat"; Material: Enum.KeyCode.A }]>,
		Accepts<Net["Phase"]["Set"], ["Over"]>,
		Accepts<Net["Phase"]["Update"], [() => void]>,
		Accepts<Net["Signs"]["Remove"], [string]>,
		Accepts<Net["Signs"]["Set"], [number, { Size: UDim2 }]>,
		Accepts<Net["Scores"]["Set"], [Map<string, Array<string>>]>,
		Accepts<typeof State<number>, [ReturnType<typeof S.number>, string]>,
	]
>;

export type WrongReplies = Refused<
	[
		Accepts<Net["Buy"]["Handle"], [Context, () => string]>,
		Accepts<Net["Buy"]["Handle"], [Context, () => Promise<number>]>,
		Accepts<Net["Buy"]["Handle"], [Context, () => void]>,
	]
>;

export type WrongKinds = Refused<
	[
		Has<Net["Aim"], "Broadcast">,
		Has<Net["Given"], "Handle">,
		Has<Net["Buy"], "On">,
		Has<Net["Phase"], "Send">,
		Has<Net["Signs"], "SetFor">,
		Has<Net, "Sold">,
		Accepts<Net["Given"]["Send"], [{ Kind: "Potion" }]>,
		Accepts<typeof ToClient<number>, [ReturnType<typeof S.number>, { PerSecond: 1 }]>,
	]
>;
