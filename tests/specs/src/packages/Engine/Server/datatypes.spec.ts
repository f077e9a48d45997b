import { HttpService, TweenService } from "@rbxts/services";
import { near } from "../support";

const field = (value: unknown, key: string) => (value as Record<string, unknown>)[key];

export = () => {
	it("makes Vector3 a native vector, which can be a key", () => {
		const point = new Vector3(0, 3, 4);
		expect(`${type(point)} ${typeOf(point)} ${typeOf(vector.one)}`).to.equal("vector Vector3 Vector3");
		expect(new Map([[point, "found"]]).get(new Vector3(0, 3, 4))).to.equal("found");
		expect(vector.magnitude(point as unknown as vector)).to.equal(point.Magnitude);
		near(Vector3.xAxis.Cross(point).Unit, new Vector3(0, -0.8, 0.6));
		near(Vector3.FromNormalId(Enum.NormalId.Front), new Vector3(0, 0, -1));
	});

	it("keeps old spellings, and throws for a field that is not there", () => {
		expect(field(new Vector2(3, 4), "magnitude")).to.equal(5);
		expect(field(new CFrame(1, 2, 3), "p")).to.equal(new Vector3(1, 2, 3));
		expect(field(Enum.RaycastFilterType, "Blacklist")).to.equal(Enum.RaycastFilterType.Exclude);
		for (const value of [
			Vector3.one,
			Vector2.one,
			new CFrame(),
			new Color3(),
			new UDim2(),
			new RaycastParams(),
			new Random(),
		]) {
			expect(() => field(value, "Nope")).to.throw();
		}
		expect(() => ((Vector2.one as { X: number }).X = 2)).to.throw();
	});

	it("compares values, and keeps 32-bit floats and whole offsets", () => {
		expect(new UDim2(0.5, 1.9, 0, 0)).to.equal(UDim2.fromScale(0.5, 0).add(UDim2.fromOffset(1, 0)));
		expect(new NumberSequence(1)).to.equal(new NumberSequence(1, 1));
		expect(new NumberSequence(1)).never.to.equal(new NumberSequence(1, 2));
		expect(new Vector2(0.1, 0).X).never.to.equal(0.1);
		expect(tostring(new UDim2(0.5, 1, 0, -2))).to.equal("{0.5, 1}, {0, -2}");
		expect(new Vector3int16(7, -7, 0).div(new Vector3int16(2, 2, 2))).to.equal(new Vector3int16(3, -3, 0));
	});

	it("turns a CFrame by the right hand, and looks along -Z", () => {
		near(CFrame.Angles(0, math.pi / 2, 0).LookVector, new Vector3(-1, 0, 0));
		near(CFrame.lookAt(Vector3.zero, Vector3.xAxis).RightVector, Vector3.zAxis);
		near(new CFrame(1, 0, 0, 0, 0, 1, 1).mul(Vector3.xAxis), new Vector3(1, 1, 0));
		near(CFrame.identity.Lerp(CFrame.Angles(0, 0, math.pi / 2), 0.5).XVector, new Vector3(1, 1, 0).Unit);
		expect(new CFrame(0, 0, 0, 0, -1, 0, 1, 0, 0, 0, 0, 1).XVector).to.equal(Vector3.yAxis);
	});

	it("takes any CFrame apart, and puts it together again", () => {
		const random = new Random(1);
		for (const order of Enum.RotationOrder.GetEnumItems()) {
			for (const _ of $range(1, 10)) {
				const axis = random.NextUnitVector();
				const turn = CFrame.fromAxisAngle(axis, random.NextNumber(0.1, math.pi));
				const [x, y, z] = (
					field(turn, "ToEulerAngles") as (
						turn: CFrame,
						order: EnumItem,
					) => LuaTuple<[number, number, number]>
				)(turn, order);
				expect(CFrame.fromEulerAngles(x, y, z, order).FuzzyEq(turn, 1e-2)).to.equal(true);
				near(turn.ToAxisAngle()[0], axis);
				near(turn.add(axis).Inverse().mul(turn.add(axis).mul(Vector3.one)), Vector3.one);
			}
		}
	});

	it("converts colours", () => {
		const [hue, saturation, value] = Color3.fromHex("#0080FF").ToHSV();
		expect(Color3.fromHSV(hue, saturation, value).ToHex().lower()).to.equal("0080ff");
		expect(Color3.toHSV(new Color3(0, 1, 1))[0]).to.equal(0.5);
		expect(new BrickColor(new Color3(1, 0, 0)).Name).to.equal("Really red");
		expect(BrickColor.palette(0).Name).to.equal("Earth green");
	});

	it("refuses a sequence or a range that is out of order", () => {
		expect(
			() => new NumberSequence([new NumberSequenceKeypoint(0, 1), new NumberSequenceKeypoint(0.5, 1)]),
		).to.throw();
		expect(() => new NumberRange(2, 1)).to.throw();
	});

	it("knows the calendar", () => {
		const moment = DateTime.fromUniversalTime(1986, 9, 4, 19, 90, 25);
		expect(moment.FormatUniversalTime("LLLL", "en-us")).to.equal("Thursday, September 4, 1986 8:30 PM");
		expect(DateTime.fromIsoDate(moment.ToIsoDate())).to.equal(moment);
		expect(moment.UnixTimestamp).to.equal(526_249_825);
		expect(DateTime.fromUniversalTime(1600, 2, 29).ToUniversalTime().Day).to.equal(29);
		expect(() => DateTime.fromUniversalTime(1900, 2, 29)).to.throw();
		expect(DateTime.fromIsoDate("yesterday")).to.equal(undefined);
	});

	it("repeats a Random by its seed or its clone", () => {
		const random = new Random(5);
		expect(random.Clone().NextNumber()).to.equal(random.NextNumber());
		expect(new Random(5).NextInteger(9, 1)).to.equal(new Random(5).NextInteger(1, 9));
	});

	it("counts a letter with its accent, and a flag, as one grapheme each", () => {
		const spans = new Array<string>();
		for (const [first, last] of utf8.graphemes(utf8.char(0x65, 0x301, 0x1f1eb, 0x1f1f7, 0x21))) {
			spans.push(`${first}-${last}`);
		}
		expect(spans.join(" ")).to.equal("1-3 4-11 12-12");
	});

	it("carries a buffer through JSON", () => {
		for (const text of ["", "a", "\0\xff", "abc", "abcd"]) {
			const [back] = HttpService.JSONDecode(HttpService.JSONEncode([buffer.fromstring(text)])) as Array<buffer>;
			expect(buffer.tostring(back)).to.equal(text);
		}
	});

	it("damps towards a target without passing it", () => {
		let [value, speed]: Array<unknown> = [0, 0];
		for (const _ of $range(1, 60)) {
			[value, speed] = TweenService.SmoothDamp(value as number, 10, speed as number, 0.2, undefined, 1 / 60);
			expect((value as number) <= 10).to.equal(true);
		}
		expect(value as number).to.be.near(10, 0.05);
	});

	it("eases from 0 to 1 in every style", () => {
		expect(TweenService.GetValue(0.5, "Quad", "Out")).to.be.near(0.75, 1e-4);
		for (const style of Enum.EasingStyle.GetEnumItems()) {
			expect(TweenService.GetValue(0.00001, style, "In")).to.be.near(0, 0.01);
			expect(TweenService.GetValue(0.5, style, "InOut")).to.be.near(0.5, 0.01);
			expect(TweenService.GetValue(0.99999, style, "In")).to.be.near(1, 0.01);
		}
	});
};
