import { GuiService, Players, TextChatService, TextService, UserInputService, Workspace } from "@rbxts/services";
import { make, near } from "../support";

export = () => {
	let gui: ScreenGui;
	let frame: Frame;
	const add = (width: number, height: number, LayoutOrder = 0) =>
		make("Frame", { Size: UDim2.fromOffset(width, height), LayoutOrder }, frame);
	/** An object's corner within the frame, and its size, once it has been laid out. */
	const boxOf = (object: GuiObject) => {
		task.wait(0.1);
		return `${object.AbsolutePosition.sub(frame.AbsolutePosition)}; ${object.AbsoluteSize}`;
	};

	beforeEach(() => {
		gui = make("ScreenGui", { ResetOnSpawn: false }, Players.LocalPlayer.WaitForChild("PlayerGui"));
		frame = make("Frame", { Size: UDim2.fromOffset(200, 100) }, gui);
	});
	afterEach(() => gui.Destroy());

	it("places an object by its UDim2s and its anchor, within the padding", () => {
		make("UIPadding", { PaddingLeft: new UDim(0, 20) }, frame);
		const inner = make(
			"Frame",
			{ Size: new UDim2(0.5, 10, 0.5, 0), Position: UDim2.fromScale(1, 0.5), AnchorPoint: new Vector2(1, 0) },
			frame,
		);
		expect(boxOf(inner)).to.equal("100, 50; 100, 50");
		make("UIAspectRatioConstraint", {}, inner);
		make("UIScale", { Scale: 2 }, frame);
		expect(boxOf(inner)).to.equal("300, 100; 100, 100");
	});

	it("lays out a list, and grows an automatic size to hold it", () => {
		const list = make(
			"UIListLayout",
			{
				Padding: new UDim(0, 5),
				SortOrder: Enum.SortOrder.LayoutOrder,
				HorizontalAlignment: Enum.HorizontalAlignment.Center,
			},
			frame,
		);
		const last = add(40, 80, 2);
		add(60, 30, 1);
		add(60, 30).Visible = false;
		frame.AutomaticSize = Enum.AutomaticSize.Y;
		expect(`${boxOf(last)}; ${list.AbsoluteContentSize}; ${frame.AbsoluteSize}`).to.equal(
			"80, 35; 40, 80; 60, 115; 200, 115",
		);
	});

	it("lays out a grid", () => {
		make("UIGridLayout", { CellSize: UDim2.fromOffset(90, 20), SortOrder: Enum.SortOrder.LayoutOrder }, frame);
		expect(
			[1, 2, 3]
				.map((order) => add(1, 1, order))
				.map(boxOf)
				.join(" | "),
		).to.equal("0, 0; 90, 20 | 95, 0; 90, 20 | 0, 25; 90, 20");
	});

	it("signals a change of AbsoluteSize that a parent causes", () => {
		const inner = make("Frame", { Size: UDim2.fromScale(1, 1) }, frame);
		task.wait(0.1);
		let changes = 0;
		inner.GetPropertyChangedSignal("AbsoluteSize").Connect(() => changes++);
		frame.Size = UDim2.fromOffset(10, 10);
		expect(`${boxOf(inner)} ${changes}`).to.equal("0, 0; 10, 10 1");
	});

	it("starts a ScreenGui below the top bar, unless it ignores the inset", () => {
		const [inset] = GuiService.GetGuiInset();
		gui.IgnoreGuiInset = true;
		task.wait(0.1);
		expect(frame.AbsolutePosition.Y).to.equal(-inset.Y);
		expect(gui.AbsoluteSize).to.equal(Workspace.CurrentCamera!.ViewportSize);
	});

	it("measures longer text as wider, and wraps it", () => {
		const sizeOf = (text: string, width: number) =>
			TextService.GetTextSize(text, 20, "SourceSans", new Vector2(width, 999));
		expect(sizeOf("a b c d e f", 999).X > sizeOf("a b", 999).X).to.equal(true);
		expect(sizeOf("a b c d e f", 40).Y > 20).to.equal(true);
	});

	it("gives the focus to one TextBox at a time", () => {
		const [first, second] = [make("TextBox", {}, frame), make("TextBox", {}, frame)];
		first.CaptureFocus();
		second.CaptureFocus();
		task.wait(0.1);
		expect(`${first.IsFocused()} ${UserInputService.GetFocusedTextBox() === second}`).to.equal("false true");
	});

	it("projects a point to the screen, and casts a ray back to it", () => {
		const camera = Workspace.CurrentCamera!;
		const point = camera.CFrame.mul(new Vector3(1, 1, -10));
		const [{ X, Y, Z }, isOnScreen] = camera.WorldToViewportPoint(point);
		expect(isOnScreen && X > camera.ViewportSize.X / 2 && Y < camera.ViewportSize.Y / 2).to.equal(true);
		near(camera.ViewportPointToRay(X, Y, Z).Origin, point);
	});

	it("has the children of TextChatService", () => {
		expect(TextChatService.WaitForChild("ChatWindowConfiguration", 5)).to.be.ok();
	});
};
