import { Datatype, expectNumber, float } from "../values/datatype";
import { expectEnum } from "../values/enums";

type Fields = Pick<TweenInfo, "Time" | "RepeatCount" | "Reverses" | "DelayTime"> &
	Record<"EasingStyle" | "EasingDirection", EnumItem>;

export const TweenInfoType = new Datatype<TweenInfo, Fields>("TweenInfo", {
	text: ({ Time, DelayTime, RepeatCount, Reverses, EasingDirection, EasingStyle }) =>
		`Time:${"%g".format(Time)} DelayTime:${"%g".format(DelayTime)} RepeatCount:${RepeatCount} ` +
		`Reverses:${Reverses ? "True" : "False"} EasingDirection:${EasingDirection.Name} EasingStyle:${EasingStyle.Name}`,
});

export function tweenInfo(
	seconds: unknown = 1,
	style: unknown = "Quad",
	direction: unknown = "Out",
	repeats: unknown = 0,
	reverses: unknown = false,
	delaySeconds: unknown = 0,
): TweenInfo {
	return TweenInfoType.create({
		Time: float(expectNumber(seconds)),
		EasingStyle: expectEnum("EasingStyle", style),
		EasingDirection: expectEnum("EasingDirection", direction),
		RepeatCount: math.modf(expectNumber(repeats))[0],
		Reverses: reverses !== false,
		DelayTime: float(expectNumber(delaySeconds)),
	});
}

export const library = { new: tweenInfo };
export const blank = tweenInfo();
