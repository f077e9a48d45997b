// A remark names what Roblox does that may have failed a spec. Few are shown, so each must also stay away when it cannot help.
import { click, typeInto } from "../../headless/player/input";
import { has, same, test } from "./support/harness";
import { service, stage } from "./support/scripts";

type Scene = Parameters<typeof stage>[0] & { readonly act?: "click" | "type" };

const SCREEN = `local screen = Instance.new("ScreenGui", player:WaitForChild("PlayerGui"))
	local function add(className, parent) local made = Instance.new(className, parent or screen) made.Size = UDim2.fromOffset(90, 90) return made end`;
const STREAMING = [{ ...service("Workspace", []), properties: { StreamingEnabled: true, StreamingTargetRadius: 99 } }];

function remarksOf(scene: Scene): string {
	const remarks = new Array<string>();
	const client = `${SCREEN} ${scene.client ?? ""}`;
	const played = stage({ ...scene, client, onRemark: (text) => remarks.push(text) });
	const target = played.client.side.localPlayer!.findChild("PlayerGui")!.findChild("ScreenGui")!.children[0];
	if (scene.act === "click") same(click(played.client, target), undefined);
	if (scene.act === "type") same(typeInto(played.client, target, "hi"), undefined);
	same(played.complaints(), "");
	return remarks.join("\n");
}

function testRemark(part: string, cause: Scene, nearMiss: Scene): void {
	test(`remarks "${part}" only when that can matter`, () => {
		same(has(remarksOf(cause), part), true, "with its cause");
		same(has(remarksOf(nearMiss), part), false, "without it");
	});
}

const button = (events: Array<string>): Scene => ({
	client: `local button = add("TextButton") ${events.map((event) => `button.${event}:Connect(os.clock)`).join(" ")}`,
	act: "click",
});
testRemark("in that order", button(["MouseButton1Up", "MouseButton1Click"]), button(["Activated"]));

testRemark(
	"changes at each key",
	{ client: `add("TextBox"):GetPropertyChangedSignal("Text"):Connect(os.clock)`, act: "type" },
	{ client: `add("TextBox").FocusLost:Connect(os.clock)`, act: "type" },
);

const camera = (kind: string): Scene => ({
	client: `task.wait(0.8) local camera = workspace.CurrentCamera camera.CameraType = "${kind}" camera.CFrame = CFrame.new(9, 9, 9)`,
});
testRemark("behind its subject", camera("Custom"), camera("Scriptable"));

const CHARACTER = `local character = game.Players.PlayerAdded:Wait().CharacterAdded:Wait()`;
testRemark("to walk", { server: `${CHARACTER} character.Humanoid:MoveTo(Vector3.one)` }, { server: CHARACTER });
testRemark("appearance late", { seed: 3 }, { timing: "recorded" });
testRemark("that early", { server: CHARACTER, seed: 2 }, { server: CHARACTER, timing: "recorded" });

const encode = (value: string): Scene => ({ server: `game:GetService("HttpService"):JSONEncode(${value})` });
testRemark("does not sort", encode("{ a = 1, b = 2, c = 3, d = 4, e = 5, f = 6 }"), encode("{ 2, 1, { a = 1 } }"));
testRemark("small letters", { server: `game:GetService("HttpService"):GenerateGUID()` }, {});

const MAP = `local map = game:GetService("MemoryStoreService"):GetSortedMap("M")`;
testRemark("for a new key", { server: `${MAP} map:SetAsync("a", 1, 9)` }, { server: `${MAP} map:GetAsync("a")` });

const grid = (width: number): Scene => ({
	client: `local frame = add("Frame") Instance.new("UIGridLayout", frame) local cell = add("Frame", frame)
		Instance.new("UISizeConstraint", cell).MaxSize = Vector2.new(${width}, 100) local _ = cell.AbsolutePosition`,
});
testRemark("middle of the cell", grid(50), grid(100));

const list = (scale: number): Scene => ({
	client: `local frame = add("Frame") frame.AutomaticSize = "Y" Instance.new("UIListLayout", frame)
		add("Frame", frame).Size = UDim2.fromScale(1, ${scale}) local _ = frame.AbsoluteSize`,
});
testRemark("the room outside", list(0.5), list(0));

const nested = (x: number): Scene => ({
	services: STREAMING,
	server: `Instance.new("Part", Instance.new("Part", workspace)).Position = Vector3.new(${x}, 0, 0)`,
});
testRemark("the part that holds it", nested(500), nested(5));
