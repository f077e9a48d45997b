// This compiles only if the types are exactly these. Nothing runs it.
import { Schema, Service, type Character, type Context, type ServiceHooks } from "@rbxts/lading";
import type { Fits, Holds, Refused, Same } from "../support/claims";

export function infer(context: Context, player: Player, model: Model) {
	const options = {
		Class: "Model",
		Attributes: { Speed: { Type: Schema.number(), Default: 1 }, Key: Schema.optional(Schema.string(9)) },
		Children: { Knob: "BasePart" },
	} as const;
	return {
		profile: context.EachPlayer(async (joined) => joined.UserId).Get(player),
		body: context.EachCharacter((character) => character).Get(model),
		knob: context.EachTagged("Door", (door) => door.Knob, { Children: { Knob: "BasePart" } }).Get(model),
		primary: context.EachTagged("Door", (door) => door.PrimaryPart, { Class: "Model" }).Get(model),
		speed: context.EachTagged("Door", (door) => door.GetAttribute("Speed"), options).Get(model)!,
		key: context.EachTagged("Door", (door) => [door.GetAttribute("Key")] as const, options).Get(model)![0],
		plain: context.EachTagged("Door", (door) => door.Name).Get(model),
		service: Service({
			sold: 0,
			Init(given) {
				this.sold = given.Name.size();
			},
		}).sold,
	};
}

type Inferred = ReturnType<typeof infer>;

export type Exact = Holds<
	[
		Same<Inferred["profile"], number | undefined>,
		Same<Inferred["body"], Character | undefined>,
		Same<Inferred["knob"], BasePart | undefined>,
		Same<Inferred["primary"], BasePart | undefined>,
		Same<Inferred["speed"], number>,
		Same<Inferred["key"], string | undefined>,
		Same<Inferred["plain"], string | undefined>,
		Same<Inferred["service"], number>,
	]
>;

export type WrongHook = Refused<[Fits<{ Init(price: number): void }, ServiceHooks>]>;
