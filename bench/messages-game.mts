// The sources of the game in which the contenders send. They need libraries that the project itself does not install.

const WORKLOADS = ["Structs", "Booleans", "Small"] as const;
const each = (line: (name: string) => string): string => WORKLOADS.map(line).join("\n");

const CONTENDERS = `import { Networking } from "@flamework/networking";
import { Messages, Schema as S, ToServer } from "@rbxts/lading";
import { createRemotes, remote, type Server } from "@rbxts/remo";
import { t } from "@rbxts/t";

type Structs = Array<{ A: number; B: number; C: number; D: number; E: number; F: number }>;
type Booleans = Array<boolean>;
type Small = { Id: number; Position: Vector3; Name: string };

const [byte, n] = [S.integer(0, 255), t.number];
const unlimited = { PerSecond: 1e6 };
export const lading = Messages(script, {
	Structs: ToServer(S.array(S.struct({ A: byte, B: byte, C: byte, D: byte, E: byte, F: byte }), 1000), unlimited),
	Booleans: ToServer(S.array(S.boolean(), 1000), unlimited),
	Small: ToServer(S.struct({ Id: S.integer(0, 65535), Position: S.Vector3(), Name: S.string(32) }), unlimited),
});

export const guards = {
	Structs: t.array(t.interface({ A: n, B: n, C: n, D: n, E: n, F: n })),
	Booleans: t.array(t.boolean),
	Small: t.interface({ Id: n, Position: t.Vector3, Name: t.string }),
};

export const remo = createRemotes({
	${each((name) => `${name}: remote<Server, [value: ${name}]>(guards.${name}),`)}
});

interface Events {
	${each((name) => `${name}(value: ${name}): void;`)}
}
export const flamework = Networking.createEvent<Events, {}>();`;

const SERVER = `import { Create } from "@rbxts/lading";
import { flamework, guards, remo } from "../shared/contenders";

const { hear } = _G as { hear: (player: Player, value: unknown) => void };
function plain(name: string, isValid?: (value: unknown) => boolean) {
	const remote = new Instance("RemoteEvent");
	remote.Name = name;
	remote.OnServerEvent.Connect((player, value) => isValid?.(value) !== false && hear(player, value));
	remote.Parent = game.GetService("ReplicatedStorage");
}
plain("Bare");
const events = flamework.createServer({});
${each((name) => `plain("${name}", guards.${name}); remo.${name}.connect(hear); events.${name}.connect(hear);`)}
Create({ Packages: script.Parent!.FindFirstChild("packages")!, Settings: { Packages: { Listeners: {} } } }).Run();`;

const PACKAGE = `import type { Context } from "@rbxts/lading";
import { lading } from "../../shared/contenders";

export function Init(_root: unknown, _packages: unknown, context: Context) {
	const { hear } = _G as { hear: (player: Player, value: unknown) => void };
	${each((name) => `lading.${name}.On(context, hear);`)}
}`;

const CLIENT = `import { flamework, lading, remo } from "../shared/contenders";

const events = flamework.createClient({});
function plain(name: string) {
	const remote = game.GetService("ReplicatedStorage").WaitForChild(name) as RemoteEvent;
	return (value: never) => remote.FireServer(value);
}
(_G as { senders: object }).senders = {
	${each(
		(name) => `${name}: {
			bare: plain("Bare"),
			plain: plain("${name}"),
			flamework: (value: never) => events.${name}.fire(value),
			remo: (value: never) => remo.${name}.fire(value),
			lading: (value: never) => lading.${name}.Send(value),
		},`,
	)}
};`;

export const SOURCES = {
	"src/shared/contenders.ts": CONTENDERS,
	"src/server/main.server.ts": SERVER,
	"src/server/packages/Listeners.ts": PACKAGE,
	"src/client/main.client.ts": CLIENT,
};
