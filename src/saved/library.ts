// `Lading.Saved`, `Lading.Together` and `Lading.SaveNow`. This folder is all that a client gets of saved data.
//
// A part with `Client = true` reaches its player through a State that the game never sees.
import { RunService } from "@rbxts/services";
import { importLazily } from "../lazy";
import { State } from "../messages/declarations";
import type * as Messages from "../messages/declare-messages";
import type { State as StateOf } from "../messages/types";
import { refuseFound } from "../problems/refuse-call";
import { optionalSchema } from "../schema/wrappers";
import type { Context } from "../types";
import { readDeclaration, type Declaration } from "./declaration";
import type * as Server from "./server/server-side";

type ClientState = StateOf<unknown>;

const SERVER_METHODS = ["IsLoaded", "Update", "ObserveFor", "Peek"];

function serverSide(call: string): typeof Server {
	if (!RunService.IsServer()) refuseFound(call, "the server", "a client");
	return importLazily<typeof Server>("saved/server/server-side");
}

function declareClientState({ module, schema, options }: Declaration): ClientState | undefined {
	if (!options.Client) return undefined;
	const { declareMessages } = importLazily<typeof Messages>("messages/declare-messages");
	const declared = declareMessages(
		module,
		{ Saved: State(optionalSchema(schema), undefined) },
		`:Saved:${options.Name ?? ""}`,
	);
	return (declared as { Saved: ClientState }).Saved;
}

function createClientMethods(state: ClientState | undefined): Record<string, Callback> {
	const expectState = (method: string): ClientState =>
		state ?? refuseFound(`Saved:${method} on a client`, "the option Client = true", "a part without it");
	const methods: Record<string, Callback> = {
		// The State refuses another player, whose value this client does not have.
		Get: (player?: Player) => expectState("Get").Get(player),
		Observe: (context: Context, observer: unknown) =>
			expectState("Observe").Observe(
				context,
				typeIs(observer, "function")
					? (value, before): unknown => (value === undefined ? undefined : observer(value, before))
					: (observer as never),
			),
	};
	for (const method of SERVER_METHODS) methods[method] = () => serverSide(`Saved:${method}`);
	return methods;
}

export function Saved(module: unknown, schema: unknown, first: unknown, options: unknown): object {
	const declaration = readDeclaration(module, schema, first, options);
	const state = declareClientState(declaration);
	const methods = RunService.IsServer()
		? {
				...serverSide("Lading.Saved").createMethods(declaration, state),
				Observe: () => refuseFound("Saved:Observe", "a client", "the server, which has ObserveFor"),
			}
		: createClientMethods(state);

	const saved = new Map<string, Callback>();
	for (const [name, method] of pairs(methods as Record<string, Callback>)) {
		saved.set(name, (receiver: unknown, one: unknown, two: unknown, three: unknown): unknown =>
			receiver === saved ? method(one, two, three) : refuseFound(`Saved:${name}`, "a colon", "a dot"),
		);
	}
	return table.freeze(saved);
}

export function Together(callback: unknown): boolean {
	return serverSide("Lading.Together").together(callback);
}

export function SaveNow(player: unknown): boolean {
	return serverSide("Lading.SaveNow").saveNow(player);
}
