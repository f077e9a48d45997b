-- Lading for Luau: its types, and the way to the compiled library from wherever this module stands.

export type Side = "Server" | "Client"

export type Dependency = string | {
	Name: string,
	As: string?,
	MinVersion: (string | number)?,
	MaxVersion: (string | number)?,
	Optional: boolean?,
	Side: Side?,
	Registry: string?,
}

-- A schema is typed as its own values, which is how the type of a message is inferred from its declaration.
export type Schema = {
	boolean: () -> boolean,
	number: (min: number?, max: number?) -> number,
	float: (min: number?, max: number?) -> number,
	integer: (min: number, max: number) -> number,
	string: (maxBytes: number) -> string,
	buffer: (maxBytes: number) -> buffer,
	literal: <T>(T, ...T) -> T,
	optional: <T>(schema: T) -> T?,
	array: <T>(item: T, maxLength: number) -> { T },
	map: <Key, T>(key: Key, value: T, maxSize: number) -> { [Key]: T },
	struct: <T>(fields: T) -> T,
	union: (<A, B>(tag: string, A, B) -> A | B)
		& (<A, B, C>(tag: string, A, B, C) -> A | B | C)
		& (<A, B, C, D>(tag: string, A, B, C, D) -> A | B | C | D)
		& (<A, B, C, D, E>(tag: string, A, B, C, D, E) -> A | B | C | D | E)
		& ((tag: string, {}, {}, {}, {}, {}, {}, ...{}) -> any),
	Vector2: () -> Vector2,
	-- One argument is the greatest length. Two are the corners of a box.
	Vector3: (maxLengthOrMin: (number | Vector3)?, max: (number | Vector3)?) -> Vector3,
	CFrame: () -> CFrame,
	Color3: () -> Color3,
	UDim2: () -> UDim2,
	BrickColor: () -> BrickColor,
	DateTime: () -> DateTime,
	enum: (enum: Enum) -> EnumItem,
	-- Luau can take no type from a string, so the commonest classes are listed.
	instance: ((className: "Player") -> Player)
		& ((className: "Model") -> Model)
		& ((className: "BasePart") -> BasePart)
		& ((className: string) -> Instance),
	nothing: () -> nil,
	where: <T>(schema: T, predicate: (T) -> boolean) -> T,
}

-- Its Type is a schema, a guard or a `typeof` name.
export type ConfigRule = { Type: any, Default: unknown, Client: boolean? }

export type Metadata = {
	Name: string,
	Version: string | number,
	Description: string,
	Author: string,
	Package: Instance?,
	Dependencies: { Dependency },
	Replaces: (string | { string })?,
	Conflicts: { string }?,
	LibModule: string?,
	AppModule: string?,
	LoaderVersion: (string | number)?,
	Config: { [string]: ConfigRule }?,
	KeepOnClient: { string }?,
	SendToClients: boolean?,
}

export type SavedSettings = {
	Store: string,
	Key: string?,
	Autosave: number?,
	Products: { [string]: number }?,
	Adopt: ((stored: any) -> any)?,
	MemoryInStudio: boolean?,
}

export type Settings = {
	Packages: { [string]: { [string]: any } }?,
	DisabledPackages: { string }?,
	App: string?,
	Namespace: string?,
	Strict: boolean?,
	InitTimeout: number?,
	Concurrent: boolean?,
	DeliverToClients: boolean?,
	HotReload: boolean?,
	Verbose: boolean?,
	-- SavedSettings, in a game that has a Saved. Another game may use the name for anything.
	Saved: any,
}

-- Packages add fields of their own, and only they know the types of those and of what they import.
export type Root = {
	Warn: (...unknown) -> (),
	Error: (reason: unknown, level: number?) -> (),
	Print: (...unknown) -> (),
	DebugWarn: (...unknown) -> (),
	AppName: string,
	Verbose: boolean,
	Globals: { [string]: any },
	Packages: { Instance },
	Libraries: { [string]: any },
	LibraryObjects: { [string]: Instance },
	PackageHandler: { [string]: (...any) -> ...any },
	PackageHandlerModule: ModuleScript,
	PackagesFolder: Instance,
	Settings: Settings?,
	[string]: any,
}

export type Scope = { Closed: boolean, Add: <T>(self: Scope, thing: T) -> T }

-- What an Each... function returned, for each subject whose scope is open.
export type Results<Subject, Result> = { Get: (self: Results<Subject, Result>, subject: Subject) -> Result? }

export type Character = Model & { Humanoid: Humanoid, HumanoidRootPart: BasePart }

export type TaggedOptions = {
	Class: string?,
	Under: (Instance | { Instance })?,
	-- A schema each, or { Type = schema, Default = value }.
	Attributes: { [string]: any }?,
	Children: { [string]: string }?,
}

export type FrameEvent =
	"Heartbeat"
	| "PreAnimation"
	| "PreSimulation"
	| "PostSimulation"
	| "Stepped"
	| "PreRender"
	| "RenderStepped"

export type RefusalReason = "rate" | "bytes" | "busy" | "malformed" | "missing-instance" | "audience"

export type ProductReceipt = {
	PurchaseId: string,
	PlayerId: number,
	ProductId: number,
	PlaceIdWherePurchased: number,
	CurrencySpent: number,
	CurrencyType: EnumItem,
}

export type Context<Config = { [string]: any }> = {
	Name: string,
	Version: string,
	Folder: Instance,
	Config: Config,
	Root: Root,
	Packages: Instance,
	Import: (self: Context<Config>, name: string) -> any,
	Add: <T>(self: Context<Config>, thing: T) -> T,
	EachPlayer: <T>(self: Context<Config>, callback: (player: Player, scope: Scope) -> ...T) -> Results<Player, T>,
	EachCharacter: <T>(
		self: Context<Config>,
		callback: (character: Character, player: Player, scope: Scope) -> ...T,
		options: { WaitForAppearance: boolean? }?
	) -> Results<Model, T>,
	-- Luau cannot take a type from the options, so annotate `instance` with the class that they name.
	EachTagged: <T>(
		self: Context<Config>,
		tag: string,
		callback: (instance: any, scope: Scope) -> ...T,
		options: TaggedOptions?
	) -> Results<Instance, T>,
	EachFrame: (self: Context<Config>, callback: (deltaTime: number) -> (), event: FrameEvent?) -> (),
	OnPlayer: (self: Context<Config>, callback: (Player) -> ()) -> (),
	Register: (self: Context<Config>, kind: string, name: string, value: unknown) -> (),
	Resolve: (self: Context<Config>, kind: string, name: string) -> any,
	Remote: ((self: Context<Config>, name: string, className: "RemoteEvent"?) -> RemoteEvent)
		& ((self: Context<Config>, name: string, className: "RemoteFunction") -> RemoteFunction)
		& ((self: Context<Config>, name: string, className: "UnreliableRemoteEvent") -> UnreliableRemoteEvent),
	WaitForClient: (self: Context<Config>, player: Player) -> boolean,
	UpdateAudience: (self: Context<Config>, player: Player) -> (),
	OnRefused: (self: Context<Config>, callback: (player: Player, name: string, reason: RefusalReason) -> ()) -> (),
	OnProduct: (
		self: Context<Config>,
		name: string,
		grant: (player: Player, receipt: ProductReceipt) -> ...any,
		after: ((player: Player) -> ...any)?
	) -> (),
	ProductId: (self: Context<Config>, name: string) -> number,
}

export type Hook<Config = { [string]: any }> = (
	root: Root,
	packages: Instance,
	context: Context<Config>
) -> ...unknown

export type Initializer<Config = { [string]: any }> = {
	Init: Hook<Config>?,
	AfterInit: Hook<Config>?,
	Shutdown: Hook<Config>?,
	Audience: ((player: Player) -> boolean)?,
	register: ((config: Config, root: Root, context: Context<Config>) -> ...unknown)?,
	activate: ((root: Root, context: Context<Config>) -> ...unknown)?,
	requires: { Dependency }?,
	replaces: (string | { string })?,
}

type AnyContext = { Name: string, Version: string }

export type ToServer<T> = {
	On: (self: ToServer<T>, context: AnyContext, listener: (player: Player, value: T) -> ...any) -> () -> (),
	Send: (self: ToServer<T>, value: T) -> (),
}

export type ToClient<T> = {
	Send: (self: ToClient<T>, player: Player, value: T) -> (),
	SendTo: (self: ToClient<T>, players: { Player }, value: T) -> (),
	Broadcast: (self: ToClient<T>, value: T) -> (),
	BroadcastExcept: (self: ToClient<T>, player: Player, value: T) -> (),
	On: (self: ToClient<T>, context: AnyContext, listener: (value: T) -> ...any) -> () -> (),
}

export type Request<T, Reply> = {
	Handle: (self: Request<T, Reply>, context: AnyContext, handler: (player: Player, value: T) -> Reply) -> () -> (),
	Call: (self: Request<T, Reply>, value: T) -> Reply,
}

export type State<T> = {
	Set: (self: State<T>, value: T) -> (),
	SetFor: (self: State<T>, player: Player, value: T) -> (),
	-- `change` changes a table in place, or returns the new value if that is no table.
	Update: (self: State<T>, change: (value: T) -> ...any) -> (),
	UpdateFor: (self: State<T>, player: Player, change: (value: T) -> ...any) -> (),
	ClearFor: (self: State<T>, player: Player) -> (),
	Get: (self: State<T>, player: Player?) -> T,
	Observe: (self: State<T>, context: AnyContext, observer: (value: T, before: T?) -> ...any) -> () -> (),
}

export type StateMap<Key, T> = {
	Set: (self: StateMap<Key, T>, key: Key, value: T, players: { Player }?) -> (),
	Update: (self: StateMap<Key, T>, key: Key, change: (value: T) -> ...any) -> (),
	Remove: (self: StateMap<Key, T>, key: Key) -> (),
	Clear: (self: StateMap<Key, T>) -> (),
	Get: (self: StateMap<Key, T>, key: Key) -> T?,
	All: (self: StateMap<Key, T>) -> { [Key]: T },
	Observe: (
		self: StateMap<Key, T>,
		context: AnyContext,
		key: Key,
		observer: (value: T?, before: T?) -> ...any
	) -> () -> (),
	Each: <Result>(
		self: StateMap<Key, T>,
		context: AnyContext,
		callback: (key: Key, scope: Scope) -> ...Result
	) -> Results<Key, Result>,
}

export type Saved<T> = {
	Get: ((self: Saved<T>, player: Player) -> T) & ((self: Saved<T>) -> T?),
	IsLoaded: (self: Saved<T>, player: Player) -> boolean,
	Update: (self: Saved<T>, player: Player, change: (value: T) -> ...any) -> boolean,
	ObserveFor: (self: Saved<T>, scope: Scope | AnyContext, player: Player, observer: (value: T) -> ...any) -> (),
	Peek: (self: Saved<T>, userId: number) -> T?,
	Observe: (self: Saved<T>, context: AnyContext, observer: (value: T, before: T?) -> ...any) -> () -> (),
}

export type SavedOptions = { Name: string?, Client: boolean?, Flat: boolean?, Migrations: { (old: any) -> ...any }? }

export type Problem = { Id: string, Severity: "error" | "warning", Package: string?, Path: string?, Message: string }

export type MessageReport = {
	Package: string?,
	Name: string,
	Kind: string,
	MaxBytes: number,
	Count: number,
	Bytes: number,
	Refused: number,
}

export type Report = {
	Side: Side,
	Phase: string,
	Packages: { { Key: string, Name: string, Version: string?, Status: string, Problem: Problem?, Seconds: number } },
	Problems: { Problem },
	Messages: { MessageReport }?,
	Seconds: number,
}

export type App = {
	Phase: string,
	Run: (self: App) -> App,
	Shutdown: (self: App) -> (),
	Import: (self: App, name: string) -> any,
	Report: (self: App) -> Report,
}

export type CreateOptions = {
	Packages: Instance | { Instance },
	Settings: (Instance | Settings)?,
	StartClients: boolean?,
}

export type IsolateOptions = {
	Imports: { [string]: any }?,
	Config: { [string]: any }?,
	Registered: { [string]: { [string]: any } }?,
}

export type IsolatedPackage = { Exports: any, Root: Root, Context: Context, Shutdown: (self: IsolatedPackage) -> () }

-- What `lading test` gives a play spec.
export type Play = (
	options: {
		Settings: Settings?,
		DataStores: { [string]: any }?,
		OrderedDataStores: { [string]: any }?,
		Published: boolean?,
		ApiAccess: boolean?,
		Date: (string | number)?,
		PlaceId: number?,
		Places: { [number]: { Settings: Settings?, Project: string? } }?,
	}?
) -> PlayServer

export type PlayServer = {
	Join: (
		self: PlayServer,
		options: {
			UserId: number?,
			Name: string?,
			Latency: number?,
			Loss: number?,
			Passes: { number }?,
			Groups: { [number]: number }?,
			Premium: boolean?,
			LaunchData: string?,
			Saved: { [string]: any }?,
			OldSaved: { [string]: any }?,
		}?
	) -> PlayClient,
	NewServer: (self: PlayServer, options: { PlaceId: number? }?) -> PlayServer,
	Close: (self: PlayServer) -> (),
	Restart: (self: PlayServer, options: { After: number? }?) -> PlayServer,
	Crash: (self: PlayServer, options: { After: number?, AfterWrites: number? }?) -> PlayServer,
	Freeze: (self: PlayServer, seconds: number) -> (),
	Wait: (self: PlayServer, seconds: number) -> (),
	Skip: (self: PlayServer, seconds: number) -> (),
	WaitUntil: <T>(self: PlayServer, fn: () -> T, seconds: number?) -> T,
	FailDataStores: (
		self: PlayServer,
		options: { Share: number?, Delay: number?, Seconds: number?, Lands: boolean? }?
	) -> (),
	Explore: (self: PlayServer, options: ExploreOptions?) -> (PlayServer, { PlayClient }),
	ExpectError: (self: PlayServer, text: string) -> (),
	Run: <T...>(self: PlayServer, fn: (game: DataModel) -> T...) -> T...,
	Import: (self: PlayServer, name: string) -> any,
}

export type ExploreOptions = {
	Players: number?,
	Steps: number?,
	Always: ((server: PlayServer) -> ())?,
	Faults: boolean?,
	Exploits: boolean?,
	Actions: { [string]: (client: PlayClient, others: { PlayClient }) -> () }?,
}

export type UnawaitedCalls = {
	Purchase: (self: UnawaitedCalls, productId: number) -> (),
	Send: (self: UnawaitedCalls, message: string, value: any) -> (),
	Fire: (self: UnawaitedCalls, remote: string | RemoteEvent | UnreliableRemoteEvent | RemoteFunction, ...any) -> (),
}

export type PlayReceipt = { PurchaseId: string, DeliverAgain: (self: PlayReceipt) -> () }

export type PurchasePrompt = { Kind: "Product" | "Pass", Id: number }

export type PlayClient = {
	UserId: number,
	Name: string,
	Server: PlayServer,
	WithoutWaiting: UnawaitedCalls,
	Click: (self: PlayClient, button: string | GuiButton) -> (),
	Type: (self: PlayClient, box: string | TextBox, text: string) -> (),
	Press: (self: PlayClient, key: EnumItem | string) -> (),
	Chat: (self: PlayClient, text: string) -> (),
	MoveTo: (self: PlayClient, target: Vector3 | BasePart | Model) -> (),
	WalkTo: (self: PlayClient, target: Vector3 | BasePart | Model, seconds: number?) -> (),
	Jump: (self: PlayClient) -> (),
	Hold: (self: PlayClient, input: EnumItem | string, seconds: number) -> (),
	ClickAt: (self: PlayClient, target: Vector3 | BasePart | Model) -> (),
	Trigger: (self: PlayClient, prompt: ProximityPrompt) -> (),
	Purchase: (self: PlayClient, productId: number) -> PlayReceipt,
	AcceptPrompt: (self: PlayClient) -> PurchasePrompt,
	DeclinePrompt: (self: PlayClient) -> PurchasePrompt,
	Send: (self: PlayClient, message: string, value: any) -> any,
	Fire: (self: PlayClient, remote: string | RemoteEvent | UnreliableRemoteEvent | RemoteFunction, ...any) -> ...any,
	WaitForText: (self: PlayClient, text: string, seconds: number?) -> (),
	WaitForNoText: (self: PlayClient, text: string, seconds: number?) -> (),
	WaitForTeleport: (self: PlayClient, seconds: number?) -> PlayClient,
	Leave: (self: PlayClient) -> (),
	IsInGame: (self: PlayClient) -> boolean,
	Run: <T...>(self: PlayClient, fn: (game: DataModel) -> T...) -> T...,
	Import: (self: PlayClient, name: string) -> any,
}

export type Lading = {
	Service: <T>(service: T) -> T,
	Create: (options: CreateOptions) -> App,
	Plan: (options: CreateOptions, survivesTimeout: boolean?) -> Report & { ClientOrder: { string } },
	StartClient: (folder: Instance?) -> App,
	Apps: () -> { App },
	Isolate: (folder: Instance, options: IsolateOptions?) -> IsolatedPackage,
	PrepareSpecs: (options: CreateOptions?) -> { ModuleScript },
	Schema: Schema,
	Messages: <T>(module: Instance, messages: T) -> T,
	ToServer: <T>(schema: T, options: { Unreliable: boolean?, PerSecond: number? }?) -> ToServer<T>,
	ToClient: <T>(schema: T, options: { Unreliable: boolean? }?) -> ToClient<T>,
	Request: <T, Reply>(
		schema: T,
		reply: Reply,
		options: { PerSecond: number?, Timeout: number? }?
	) -> Request<T, Reply>,
	State: <T>(schema: T, first: any) -> State<T>,
	StateMap: <Key, T>(key: Key, value: T, maxSize: number) -> StateMap<Key, T>,
	-- Luau's new solver refuses a table here that leaves options out, unless any table is allowed too.
	Saved: <T>(module: Instance, schema: T, first: any, options: SavedOptions | { [string]: any } | nil) -> Saved<T>,
	Together: (change: () -> ...any) -> boolean,
	SaveNow: (player: Player) -> boolean,
	PackageHandler: { [string]: (...any) -> ...any },
	Version: string,
}

local ReplicatedStorage = game:GetService("ReplicatedStorage")
local isServer = game:GetService("RunService"):IsServer()

-- Like everything else in ReplicatedStorage, Lading reaches a client in pieces, so a client counts the pieces.
-- The late parts are not counted, since the server may add them at any time.
local function countArrived(include: Instance?): number
	local count = 0
	if include then
		for _, instance in include:GetDescendants() do
			count += if instance:GetAttribute("LatePart") then 0 else 1
		end
	end
	return count
end

local function awaitSent(loader: any): Instance
	if not game:IsLoaded() then
		game.Loaded:Wait()
	end
	local pointer = loader:WaitForChild("ClientModule")
	while true do
		local size = loader:GetAttribute("IncludeSize")
		local include = loader.Parent:FindFirstChild("include")
		if size and pointer.Value and countArrived(include) >= size then
			return pointer.Value :: any
		end
		task.wait()
	end
end

-- For a server script that asks before the game's bootstrap has run.
local function searchServer(): Instance
	for _, service in { "ServerScriptService", "ServerStorage", "ReplicatedStorage" } do
		for _, found: any in game:GetService(service):GetDescendants() do
			if found.Name == "PackageHandler" and found.Parent:FindFirstChild("Loader") then
				return found.Parent
			end
		end
	end
	error("This game does not include Lading. Insert Lading.rbxm into ServerScriptService, or install @rbxts/lading.")
end

local function findLibrary(): Instance
	local home: any = script.Parent
	local isSent = string.match(home.Name, "^LadingClient%d*$") ~= nil
	if isSent and isServer then
		return (script :: any).ServerModule.Value
	elseif isSent or (home == ReplicatedStorage and script.Name == "Lading") then
		-- A side has one Lading, however many apps have sent theirs.
		return (_G.LadingLibrary :: Instance?)
			or if isServer
				then searchServer()
				else awaitSent(ReplicatedStorage:WaitForChild("LadingClient"):WaitForChild("Loader"))
	end
	-- Inside the library when it comes from npm, and beside `include` in Lading.rbxm.
	return if home:IsA("ModuleScript") then home else home.include.node_modules["@rbxts"].lading
end

local library = findLibrary()
local holder = library
while holder.Parent and not holder:FindFirstChild("RuntimeLib") do
	holder = holder.Parent
end
local runtimeLib: any = holder:FindFirstChild("RuntimeLib") or ReplicatedStorage:FindFirstChild("RuntimeLib", true)

return (require :: any)(runtimeLib).import(script, library) :: Lading
