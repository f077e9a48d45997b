import type { ClassApi } from "../api/class-api";
import { ease } from "../datatypes/easing";
import { TweenInfoType } from "../datatypes/TweenInfo";
import { expectNode } from "../tree/node-of";
import { expectEnum } from "../values/enums";
import { createTween } from "./TweenBase";

export const api: ClassApi = {
	methods: {
		Create: (_, target: unknown, info: TweenInfo, goals: Record<string, unknown>) => {
			TweenInfoType.expect(info);
			return createTween(expectNode(target), info, goals).expose();
		},
		GetValue: (_, alpha: number, style: unknown, direction: unknown) =>
			ease(alpha, expectEnum("EasingStyle", style).Name, expectEnum("EasingDirection", direction).Name),
	},
};
