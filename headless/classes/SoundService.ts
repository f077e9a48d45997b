import { each, ignored, type ClassApi } from "../api/class-api";
import { enumItem } from "../values/enums";

export const api: ClassApi = {
	methods: {
		GetMixerTime: (node) => node.side.scheduler.now,
		GetListener: () => enumItem("ListenerType", "Camera"),
		...each("PlayLocalSound SetListener", ignored),
	},
};
