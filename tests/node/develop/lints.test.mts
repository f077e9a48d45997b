import assert from "node:assert/strict";
import { test } from "node:test";
import type { Verdict } from "../../../cli/check/check-game.js";
import type { RunOutcome } from "../../../headless-jobs/protocol.js";
import type { ProblemReport } from "../../../src/report.js";
import { lading } from "../support/cli.mjs";
import { folderWith, luauPackage, type Files, type PackageSketch } from "../support/files.mjs";

interface Case extends PackageSketch {
	/** Further files, by their path in the package. */
	files?: Files;
	/** `severity id:line` for each finding. */
	finds: string[];
}

const SECRET = "require(script.Parent.Parent.Server.Secret)";
const LADING = "local Lading = require(game.ReplicatedStorage.Lading)";
const PACKAGES = "script.Parent.Parent.Parent";
const REQUIRE_NET = "require(script.Parent.Parent.Shared.Net)";
const NET = {
	"Shared/Net.luau": `local Lading = require(game.ReplicatedStorage.Lading) local flag = Lading.Schema.boolean()
		return Lading.Messages(script, { Buy = Lading.Request(flag, flag), Sold = Lading.ToClient(flag) })`,
};
/** A client Initializer with these lines. */
const client = (...lines: string[]) => ({ client: [...lines, "return {}"].join("\n") });

// Each case is one package of one game, with a Server/Secret of its own.
const CASES: Record<string, Case> = {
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
	"an Initializer in a folder that is no side, or in none": {
		files: { "ServerSide/Initializer.luau": "return {}", "Initializer.luau": "return {}" },
		finds: ["warning stray-initializer:1", "warning stray-initializer:1"],
	},
	"one in a misspelt side, which the loader names": {
		files: { "Clent/Initializer.luau": "return {}" },
		finds: ["error misspelt-side:undefined"],
	},
	"modules of that name that are in use": {
		server: "return require(script.Parent.Parent.Shared.Initializer)",
		fields: `LibModule = "Api/Initializer"`,
		files: { "Shared/Initializer.luau": "return {}", "Api/Initializer.luau": "return {}" },
		finds: [],
	},
	"a hook with a colon": {
		server: "local M = {}\nfunction M:Init(_root, _packages, context)\nprint(context.Name)\nend\nfunction M:Shutdown(root) end\nreturn M",
		finds: ["error method-hook:2", "warning method-hook:5"],
	},
	"a hook that takes self": {
		server: "return { Go = print, Init = function(self) self:Go() end }",
		finds: ["error method-hook:1"],
	},
	"a hook that allows for the shift": {
		server: "local M = {}\nfunction M:Init(_packages, context) print(context.Name) end\nreturn M",
		finds: ["warning method-hook:2"],
	},
	"a hook that looks like another framework's, or like a slip": {
		server: `local M = { Init = function() end, onStart = function() end }
			function M:KnitStart() end
			M.ShutDown = function() end
			function M.Unit() end
			local Other = { Start = function() end }
			return M`,
		finds: ["warning unknown-hook:1", "warning unknown-hook:2", "warning unknown-hook:3"],
	},
	"such a function beside the hook that it looks like": {
		server: "return { Start = function() end, AfterInit = function() end }",
		finds: [],
	},
	"an Audience in lower case": {
		server: "return { audience = function() end }",
		finds: ["error misplaced-audience:1"],
	},
	"an Audience on a client": {
		client: "return { Audience = function() end }",
		finds: ["error misplaced-audience:1"],
	},
	"a table that is named Service": {
		server: "local Service = {}\nfunction Service:Init(_, _, context) print(context.Name) end\nreturn Service",
		finds: ["error method-hook:2"],
	},
	"a Service's methods": {
		server: `${LADING} local M = {}\nfunction M:Init(context) print(context.Name) end\nreturn Lading.Service(M)`,
		client: `${LADING} return Lading.Service({ Init = function(self, context) print(self, context.Name) end })`,
		finds: [],
	},
	"a Service as roblox-ts compiles a class": {
		server: `${LADING} local Service = Lading.Service
			local Shop do Shop = {} Shop.__index = Shop
				function Shop.new() return setmetatable({}, Shop) end
				function Shop:Init(context) print(context.Name) end
				function Shop:onStart() end
			end
			local default = Service(Shop.new())
			return { default = default }`,
		finds: ["warning unknown-hook:5"],
	},
	"a Service's hook with a dot": {
		server: `${LADING} local M = Lading.Service({})\nfunction M.Init(context) print(context.Config.Key) end\nreturn M`,
		finds: ["error function-hook:2"],
	},
	"Lading by its one line, anywhere": {
		...client(LADING, "require(script.Parent.Parent.Shared.Deep.Api)"),
		fields: "Config = { Key = { Type = require(game.ReplicatedStorage.Lading).Schema.boolean(), Default = true } }",
		files: {
			"Shared/Deep/Api.luau": `return require(game:GetService("ReplicatedStorage"):WaitForChild("Lading"))`,
		},
		finds: [],
	},
	"another table's methods": {
		server: "local Door = { Shutdown = function(self) end }\nfunction Door:Init(a) print(a) end\nreturn { Door = Door, Init = function() Door:Init(1) end }",
		finds: [],
	},
	"a message's method on the wrong side": {
		files: NET,
		server: `local Net = ${REQUIRE_NET}\nNet.Sold:Broadcast(true)\nNet.Buy:Call(true)\nreturn {}`,
		finds: ["error message-side:3"],
	},
	"one through a variable of its own": {
		files: NET,
		...client(`local Sold = ${REQUIRE_NET}.Sold`, "local again = Sold", "again:Broadcast(true)"),
		finds: ["error message-side:3"],
	},
	"the same names on what is no message": {
		files: { ...NET, "Shared/Either.luau": `${REQUIRE_NET}.Buy:Call(true) return {}` },
		...client(
			`local Net = ${REQUIRE_NET}`,
			"local other = { Net = { Sold = { Send = print } } }",
			"other.Net.Sold:Send() local Net = other.Net Net.Sold:Send()",
		),
		finds: [],
	},
	"a version that loses its zero": {
		needs: `{ Name = "Ui", MaxVersion = 1.10 }`,
		finds: ["warning number-version:1"],
	},
	"versions that do not": {
		version: "1.10",
		needs: `{ Name = "Ui", MinVersion = 1.0 }`,
		fields: "Price = 1.10",
		finds: [],
	},
};

const NEAR_HOOKS =
	"KnitInit KnitStart onInit OnStart onTick onRender onPhysics Start start init INIT afterInit AfterInt shutdown Shutdwn Register Unit Stop Setup Audit";
for (const name of NEAR_HOOKS.split(" ")) {
	const hook = /^init$/i.test(name) ? "Shutdown" : "Init";
	const isFine = /^(Register|Unit|Stop|Setup|Audit)$/.test(name);
	CASES[`${name} beside ${hook}`] = {
		server: `return { ${hook} = function() end, ${name} = function() end }`,
		finds: isFine ? [] : ["warning unknown-hook:1"],
	};
}

const nameOf = (index: number) => `Case${index}`;
const files: Files = {
	...luauPackage("Ui", client()),
	...luauPackage("Bank", { server: "return {}" }),
	"Packages/Ui/Api.luau": "return {}",
	"Packages/Bank/Api.luau": "return {}",
};
Object.values(CASES).forEach((sketch, index) => {
	Object.assign(files, luauPackage(nameOf(index), { server: "return {}", ...sketch }));
	for (const [name, source] of Object.entries({ "Server/Secret.luau": "return {}", ...sketch.files })) {
		files[`Packages/${nameOf(index)}/${name}`] = source;
	}
});

const game = folderWith(files);
const { problems } = JSON.parse((await lading(["check", game, "--json"])).stdout) as Verdict;

Object.entries(CASES).forEach(([title, { finds }], index) => {
	test(`${title}: ${finds.join(", ") || "nothing"}`, () => {
		const own = problems.filter(({ Package }) => Package === nameOf(index));
		assert.deepEqual(
			own.map(({ Severity, Id, Line }) => `${Severity} ${Id}:${Line}`),
			finds,
		);
	});
});

const { sides } = JSON.parse((await lading(["run", game, "--json"])).stdout) as RunOutcome;

test("the names that check takes for hooks are those that a real boot does, with the same advice", () => {
	const advice = (found: readonly ProblemReport[]) =>
		found
			.filter(
				({ Id, Package }) =>
					Id === "unknown-hook" && / beside /.test(Object.keys(CASES)[Number(Package!.slice(4))]),
			)
			.map(({ Package, Message }) => `${Package} ${/Did you mean .*\?/.exec(Message)}`)
			.sort();
	assert.deepEqual(advice(problems), advice(sides[0].reports[0].Problems));
});

test("the packages with an error are exactly those that fail a real boot", () => {
	const failed = sides
		.flatMap(({ reports }) => reports[0].Packages)
		.filter(({ Status }) => Status === "failed")
		.map(({ Name }) => Name);
	const accused = problems.filter(({ Severity }) => Severity === "error").map(({ Package }) => Package);
	assert.deepEqual(failed.sort(), accused.sort());
});

test("a library's own server module is not said to belong in Shared", () => {
	const name = nameOf(Object.keys(CASES).indexOf("a nested Server"));
	const { Message } = problems.find(({ Package }) => Package === name)!;
	assert.match(Message, /add "Net\/Server" to KeepOnClient .* or keep that library in ReplicatedStorage/);
	assert.doesNotMatch(Message, /Shared/);
});
