// A whole feature in TypeScript, two libraries that it depends on, and packages that use it from each language.
import { luauPackage, type Files } from "../../support/files.mjs";

const metadata = (name: string, needs: string, more = "") =>
	`import { Schema as S, type Metadata } from "@rbxts/lading";
	export = { Name: "${name}", Version: "1.0.0", Description: "", Author: "", Dependencies: [${needs}], ${more} } satisfies Metadata;`;

const under = (folder: string, files: Files): Files =>
	Object.fromEntries(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text]));

/** What other games get for the package that Daily's author has beside it. */
export const NAMES: Files = { "Api.luau": 'return { Reward = "daily reward" }' };

/** Daily's author has installed this one. It is Luau, with a declaration of its own. */
export const CALENDAR: Files = {
	...luauPackage("Calendar", { at: "calendar", fields: 'LibModule = "Days"' }),
	"calendar/Days.luau": "return { today = function() return os.time() // 86400 end }",
	"calendar/Days.d.ts": "export type Day = number;\nexport function today(): Day;",
};

export const DAILY_REWARD: Files = {
	"src/unrelated.ts": "export const broken: number = 'not a number';",
	"src/packages/Names/Api.ts": 'export const Reward: string = "the author\'s own";',
	"src/secrets.ts": 'export const API_KEY = "hunter2";',
	"src/globals.d.ts": "interface StudioBadge { id: number }",
	...under("src/packages/Daily", {
		"metadata.ts": metadata(
			"Daily",
			'"Calendar", "Names"',
			"Config: { Gems: { Type: S.integer(1, 99), Default: 5 } }",
		),
		"types/claim.d.ts": `export interface Claim { readonly gems: number }
			declare global { interface Player { OnlyInTheAuthorsGame: true } }`,
		"shared/saved.ts": `import { Saved, Schema as S } from "@rbxts/lading";
			const shape = S.struct({ Gems: S.integer(0, 1e6), LastDay: S.integer(0, 1e6) });
			export const saved = Saved(script, shape, { Gems: 0, LastDay: 0 }, { Client: true });`,
		"shared/net.ts": `import { Messages, Request, Schema as S, State, ToClient } from "@rbxts/lading";
			export const net = Messages(script, {
				Claim: Request(S.nothing(), S.boolean()),
				Claimed: ToClient(S.struct({ Name: S.string(50), Gems: S.integer(1, 99) })),
				Offer: State(S.integer(0, 99), 0),
			});`,
		"shared/direct.ts": `import { t } from "@rbxts/t";
			export const isDay = (value: unknown) => t.integer(value);`,
		"server/tied.ts": `import type { API_KEY } from "../../../secrets";
			export interface Tied { key: typeof API_KEY; badge: StudioBadge }`,
		"server/initializer.ts": `import { Service, type ConfigOf, type Context } from "@rbxts/lading";
			import { today, type Day } from "lading_packages/Calendar/Days";
			import type { Claim } from "packages/Daily/types/claim";
			import { Reward } from "../../Names/Api";
			import type metadata from "../metadata";
			import { net } from "../shared/net";
			import { saved } from "../shared/saved";
			class Daily {
				private gems = 0;
				readonly Saved = saved;
				Init(context: Context<ConfigOf<typeof metadata>>) {
					this.gems = context.Config.Gems;
					net.Offer.Set(this.gems);
					net.Claim.Handle(context, async (player) => this.Claim(player) !== undefined);
					context.EachPlayer((player, scope) => scope.Add(() => print("edition one closed for", player)));
					assert(context.Import("Calendar").today() === today());
					print("starting the", Reward);
				}
				Today(): Day { return today(); }
				Claim(player: Player): Claim | undefined {
					if (saved.Get(player).LastDay === today()) return undefined;
					saved.Update(player, (data) => { data.Gems += this.gems; data.LastDay = today(); });
					net.Claimed.Broadcast({ Name: player.Name, Gems: this.gems });
					return { gems: this.gems };
				}
			}
			export = Service(new Daily());`,
		"client/initializer.ts": `import { Service, type Context } from "@rbxts/lading";
			import { Players } from "@rbxts/services";
			import { Trove } from "@rbxts/trove";
			import { net } from "../shared/net";
			import { saved } from "../shared/saved";
			class DailyScreen {
				private gems = new Instance("TextButton");
				readonly Trove = new Trove();
				readonly Net = net;
				Init(context: Context) {
					context.Add(this.Trove);
					const screen = this.Trove.add(new Instance("ScreenGui"));
					screen.ResetOnSpawn = false;
					this.gems.Name = "Claim";
					this.gems.Size = UDim2.fromOffset(200, 50);
					this.gems.Parent = screen;
					this.gems.Activated.Connect(() => net.Claim.Call());
					net.Claimed.On(context, ({ Name, Gems }) => print(Name, "claimed", Gems));
					saved.Observe(context, ({ Gems }) => (this.gems.Text = \`You have \${Gems} gems\`));
					screen.Parent = Players.LocalPlayer.WaitForChild("PlayerGui");
				}
				Edition() { return "edition one"; }
			}
			export default Service(new DailyScreen());`,
		"helpers.spec/players.ts": `import type { PlayServer } from "@rbxts/lading";
			export function joinAndClaim(server: PlayServer) {
				const ann = server.Join({ UserId: 1 });
				ann.Click("Claim");
				return ann;
			}`,
		"shared/net.spec.ts": "export = notDeclared;",
		"daily.play.spec.ts": `/// <reference types="@rbxts/testez/globals" />
			import type { Play } from "@rbxts/lading";
			import { joinAndClaim } from "./helpers.spec/players";
			export = (play: Play) => {
				it("pays once a day", () => {
					const server = play({ Settings: { Saved: { Store: "Players" }, Packages: { Daily: { Gems: 7 } } } });
					const ann = joinAndClaim(server);
					ann.WaitForText("You have 7 gems");
					expect(ann.Send("Daily.Claim")).to.equal(false);
					joinAndClaim(server.Restart({ After: 86400 })).WaitForText("You have 14 gems");
				});
			};`,
	}),
};

/** Prints the same lines as `LUAU_USER`, and declares no type. */
export const TYPESCRIPT_USER: Files = {
	"src/settings.ts": 'export = { Saved: { Store: "Players" } };',
	...under("src/packages/Hud", {
		"metadata.ts": metadata("Hud", '"Daily"'),
		"server/initializer.ts": `import { Service, type Context } from "@rbxts/lading";
			import { saved } from "lading_packages/Daily/shared/saved";
			export = Service({
				Init(context: Context) {
					const daily = context.Import("Daily");
					context.EachPlayer((player) => print("paid", daily.Claim(player)?.gems, "of", saved.Get(player).Gems));
				},
			});`,
		"client/initializer.ts": `import { Service, type Context } from "@rbxts/lading";
			import { net } from "lading_packages/Daily/shared/net";
			export = Service({
				Init(context: Context) {
					const daily = context.Import("Daily");
					daily.Trove.add(() => print("cleaned up"));
					print(daily.Edition(), "offers", net.Offer.Get());
				},
			});`,
	}),
};

export const LUAU_USER: Files = {
	"src/Settings.luau": 'return { Saved = { Store = "Players" } }',
	...luauPackage("Hud", {
		at: "src/Packages/Hud",
		needs: '"Daily"',
		server: `return { Init = function(_, _, context)
			local installed = game.ServerScriptService.Lading.lading_packages._Installed
			assert(require(installed.Daily.shared.direct).isDay(1), "Luau can require a module that nothing has imported")
			local daily = context:Import("Daily")
			context:EachPlayer(function(player)
				local claim = daily:Claim(player)
				print("paid", claim and claim.gems, "of", daily.Saved:Get(player).Gems)
			end)
		end }`,
		client: `return { Init = function(_, _, context)
			local daily = context:Import("Daily")
			daily.Trove:add(function() print("cleaned up") end)
			print(daily:Edition(), "offers", daily.Net.Offer:Get())
		end }`,
	}),
};

/** Mistakes in using Daily, each with what the compiler must say of it. */
export const WRONG_USES = {
	"the service": [
		'context.Import("Daily").Claim("Ann");',
		/'string' is not assignable to parameter of type 'Player'/,
	],
	"a type of its own": ['context.Import("Daily").Claim(player)?.coins;', /'coins' does not exist on type 'Claim'/],
	"a dependency's type": ['context.Import("Daily").Today().upper();', /'upper' does not exist on type 'number'/],
	"a library's type": ['context.Import("Daily").Trove.sweep();', /'sweep' does not exist on type 'Trove'/],
	"a message": ['net.Offer.Set("five");', /'string' is not assignable to parameter of type 'number'/],
	"saved data": ["saved.Get(player).Rubies;", /'Rubies' does not exist/],
	"a global of the author's": ["player.OnlyInTheAuthorsGame;", /'OnlyInTheAuthorsGame' does not exist/],
} as const;
