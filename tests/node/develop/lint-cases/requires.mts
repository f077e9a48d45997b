import { client, LADING, type Case } from "./case.mjs";

const SECRET = "require(script.Parent.Parent.Server.Secret)";
const PACKAGES = "script.Parent.Parent.Parent";

export const REQUIRE_CASES: Record<string, Case> = {
	"a client that requires Server": { ...client("", SECRET), finds: ["error server-require:2"] },
	"through variables, casts and FindFirstChild": {
		...client(
			"local package: Instance = script.Parent.Parent",
			`local server = (package :: any):FindFirstChild("Server")`,
			`require(server["Secret"] :: ModuleScript)`,
		),
		finds: ["error server-require:3"],
	},
	"by a string": { ...client(`require("../Server/Secret")`), finds: ["error server-require:1"] },
	"inside an interpolated string": { ...client(`print(\`a {#{}} {${SECRET}}\`)`), finds: ["error server-require:1"] },
	"in a hook": { client: `return { Init = function()\n${SECRET}\nend }`, finds: ["error server-require:2"] },
	"after an if expression": {
		...client("local a = if script then 1 elseif game then 2 else 3", SECRET),
		finds: ["error server-require:2"],
	},
	"in shared code that the client loads": {
		...client("require(script.Parent.Parent.Shared.Api)"),
		files: { "Shared/Api.luau": `return ${SECRET}` },
		finds: ["error server-require:1"],
	},
	"in shared code that it may not load": {
		...client(),
		files: { "Shared/Api.luau": `return ${SECRET}` },
		finds: ["warning server-require:1"],
	},
	"under a condition": {
		...client(`if _G.x then ${SECRET} end`, `local _ = _G.x and ${SECRET}`, `pcall(function() ${SECRET} end)`),
		finds: ["warning server-require:1", "warning server-require:2", "warning server-require:3"],
	},
	"after an early return": {
		...client("if not _G.x then return {} end", SECRET),
		finds: ["warning server-require:2"],
	},
	"shared code that asks its side": {
		...client("require(script.Parent.Parent.Shared.Api)"),
		files: {
			"Shared/Api.luau": `if game:GetService("RunService"):IsServer() then\nreturn ${SECRET}\nend\nreturn {}`,
		},
		finds: [],
	},
	"shared code of a package that is not sent": { files: { "Shared/Api.luau": `return ${SECRET}` }, finds: [] },
	"comments and strings": {
		...client(
			`-- ${SECRET}`,
			`--[==[ ]]\n${SECRET} ]==]`,
			`local _ = "\\" ${SECRET}", '${SECRET}', [[\n${SECRET}]], \`\\{${SECRET}\``,
		),
		finds: [],
	},
	"a type alone": { ...client(`type Secret = typeof(${SECRET})`), finds: [] },
	"a variable that is shadowed or changed": {
		...client(
			"local a, b = 1, 2",
			"local folder = script.Parent.Parent",
			"local function load(_: { [string]: number }, folder) return require(folder.Server.Secret) end",
			"folder = { Server = { Secret = script.Parent.Parent.Metadata } }",
			"require(folder.Server.Secret)",
		),
		finds: [],
	},
	"a spec": { ...client(), files: { "Shared/Api.spec.luau": `return ${SECRET}` }, finds: [] },
	"a spec's helper": {
		...client(),
		files: { "Helpers.spec/Fakes.luau": `return ${SECRET}`, "Helpers.spec/Initializer.luau": "return {}" },
		finds: [],
	},
	"a client that requires a spec's helper": {
		...client('require(script.Parent["Helpers.spec"].Fakes)'),
		files: { "Client/Helpers.spec/Fakes.luau": "return {}" },
		finds: ["error server-require:1"],
	},
	"a nested Server": {
		...client("require(script.Parent.Parent.Net.Server)"),
		files: { "Net/Server.luau": "return {}" },
		finds: ["error server-require:1"],
	},
	"a nested Server that is kept": {
		...client("require(script.Parent.Parent.Net.Server)"),
		fields: `KeepOnClient = { "Net/Server" }`,
		files: { "Net/Server.luau": "return {}" },
		finds: [],
	},
	"Settings from a client": { ...client(`require(${PACKAGES}.Parent.Settings)`), finds: ["error server-require:1"] },
	"Loader from a client": { ...client(`require(${PACKAGES}.Parent.Loader)`), finds: [] },
	"an absolute path on a client": {
		...client(`local service = game:GetService("ServerScriptService")`, "require(service.Lading.Packages.Ui.Api)"),
		needs: `"Ui"`,
		finds: ["error absolute-require:2"],
	},
	"an absolute path on the server": {
		server: "require(game.ServerScriptService.Lading.Packages.Ui.Api) return {}",
		needs: `"Ui"`,
		finds: [],
	},
	"a declared package": { ...client(`require(${PACKAGES}.Ui.Api)`), needs: `"Ui"`, finds: [] },
	"an undeclared package that is sent anyway": {
		...client(`require(${PACKAGES}.Ui.Api)`),
		finds: ["warning undeclared-require:1"],
	},
	"an undeclared package that is not sent": {
		...client(`require(${PACKAGES}.Bank.Api)`),
		finds: ["error undeclared-require:1"],
	},
	"an undeclared package through a hook's Packages": {
		server: "return { Init = function(_, packages) require(packages.Bank.Api) end }",
		finds: ["warning undeclared-require:1"],
	},
	"a declared package that is not sent": {
		...client(`require(${PACKAGES}.Bank.Api)`),
		needs: `"Bank"`,
		finds: ["error unsent-require:1"],
	},
	"a module that was deleted": {
		...client("require(script.Parent.Parent.Shared.Gone)"),
		files: { "Shared/Api.luau": "return {}" },
		finds: ["error missing-require:1"],
	},
	"a Parent too few, on the server": {
		server: "require(script.Parent.Parent.Ui.Api) return {}",
		needs: `"Ui"`,
		finds: ["error missing-require:1"],
	},
	"a misspelt package, in shared code that the server loads": {
		server: `require("../Shared/Api") return {}`,
		files: { "Shared/Api.luau": `return require(${PACKAGES}.Uii.Api)` },
		finds: ["error missing-require:1"],
	},
	"a missing module, in code that may not load": {
		files: { "Shared/Api.luau": "return require(script.Parent.Gone)" },
		finds: ["warning missing-require:1"],
	},
	"a module that is looked for, waited for or pointed at": {
		server: `if script:FindFirstChild("Extra") then require(script.Extra) end
			local made = script.Parent.Secret:Clone() made.Name, made.Parent = "Made", script
			require(script:WaitForChild("Made"))
			script.Parent.Link.Value = made require(script.Parent.Link.Value)
			return {}`,
		files: { "Server/Link.model.json": `{ "className": "ObjectValue" }` },
		finds: [],
	},
	"Lading by its one line, anywhere": {
		...client(LADING, "require(script.Parent.Parent.Shared.Deep.Api)"),
		fields: "Config = { Key = { Type = require(game.ReplicatedStorage.Lading).Schema.boolean(), Default = true } }",
		files: {
			"Shared/Deep/Api.luau": `return require(game:GetService("ReplicatedStorage"):WaitForChild("Lading"))`,
		},
		finds: [],
	},
};
