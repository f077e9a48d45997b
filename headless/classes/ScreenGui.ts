import type { ClassApi } from "../api/class-api";
import { enumItem } from "../values/enums";

export const api: ClassApi = {
	views: {
		IgnoreGuiInset: {
			of: ["ScreenInsets"],
			get: (node) => node.get<EnumItem>("ScreenInsets").Name !== "CoreUISafeInsets",
			set: (node, ignores: boolean) => {
				if (ignores === node.expose<ScreenGui>().IgnoreGuiInset) return;
				node.set("ScreenInsets", enumItem("ScreenInsets", ignores ? "DeviceSafeInsets" : "CoreUISafeInsets"));
			},
		},
	},
};
