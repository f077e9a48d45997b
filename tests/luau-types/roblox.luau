-- Just enough of Roblox's types for the analyzer, which has none. Every file that is checked gets these names.
export type RBXScriptConnection = { Connected: boolean, Disconnect: (self: any) -> () }
export type RBXScriptSignal = { Connect: (self: any, callback: (...any) -> ...any) -> RBXScriptConnection }
export type Vector2 = { X: number, Y: number, IsVector2: true }
export type Vector3 = { X: number, Y: number, Z: number, Magnitude: number }
export type CFrame = { Position: Vector3, LookVector: Vector3 }
export type Color3 = { R: number, G: number, B: number }
export type UDim2 = { Width: number, Height: number }
export type BrickColor = { Name: string, Number: number }
export type DateTime = { UnixTimestamp: number }
export type EnumItem = { Name: string, Value: number }
export type Enum = { GetEnumItems: (self: any) -> { EnumItem } }

export type Instance = {
	Name: string,
	Parent: Instance?,
	Destroy: (self: any) -> (),
	Clone: (self: any) -> any,
	IsA: (self: any, className: string) -> boolean,
	FindFirstChild: (self: any, name: string, recursive: boolean?) -> Instance?,
	GetDescendants: (self: any) -> { Instance },
	FindFirstChildOfClass: (self: any, className: string) -> any,
	WaitForChild: (self: any, name: string) -> Instance,
	GetAttribute: (self: any, name: string) -> any,
	SetAttribute: (self: any, name: string, value: any) -> (),
}
export type ModuleScript = Instance & { IsModuleScript: true }
export type Model = Instance & { PivotTo: (self: any, goal: CFrame) -> () }
export type BasePart = Instance & { Position: Vector3, CFrame: CFrame, Transparency: number, Touched: RBXScriptSignal }
export type Humanoid = Instance & { WalkSpeed: number }
export type Player = Instance & {
	UserId: number,
	Character: Model?,
	GetJoinData: (self: any) -> any,
	GetRankInGroupAsync: (self: any, groupId: number) -> number,
}
export type GuiButton = Instance & { Activated: RBXScriptSignal }
export type TextButton = GuiButton & { Text: string }
export type TextBox = Instance & { Text: string }
export type ProximityPrompt = Instance & { Triggered: RBXScriptSignal }
export type RemoteEvent = Instance & {
	OnClientEvent: RBXScriptSignal,
	OnServerEvent: RBXScriptSignal,
	FireClient: (self: any, player: Player, ...any) -> (),
	FireServer: (self: any, ...any) -> (),
}
export type UnreliableRemoteEvent = RemoteEvent & { IsUnreliable: true }
export type RemoteFunction = Instance & { InvokeServer: (self: any, ...any) -> ...any }
export type DataModel = any

local unknownToUs: any = nil

return {
	game = unknownToUs,
	workspace = unknownToUs,
	script = unknownToUs,
	task = unknownToUs,
	warn = print,
	Enum = unknownToUs,
	Instance = unknownToUs,
	UDim2 = unknownToUs,
	CFrame = unknownToUs,
	Vector3 = { new = unknownToUs :: (x: number, y: number, z: number) -> Vector3 },
}
