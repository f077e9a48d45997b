import type { ClassApi } from "../api/class-api";
import type { Node } from "../tree/node";

function minutesOf(lighting: Node): number {
	const [hours, minutes, seconds] = lighting
		.get<string>("TimeOfDay")
		.split(":")
		.map((part) => tonumber(part) ?? 0);
	return lighting.get<number | undefined>("minutes") ?? hours * 60 + (minutes ?? 0) + (seconds ?? 0) / 60;
}

function setMinutes(lighting: Node, minutes: number): void {
	const seconds = math.floor((minutes % 1440) * 60 + 1e-3);
	// TimeOfDay holds only whole seconds, and a day that passes a frame at a time needs more.
	lighting.set("minutes", minutes % 1440);
	lighting.set("TimeOfDay", "%02d:%02d:%02d".format(seconds.idiv(3600), seconds.idiv(60) % 60, seconds % 60));
}

export const api: ClassApi = {
	views: {
		ClockTime: {
			of: ["TimeOfDay"],
			get: (node) => minutesOf(node) / 60,
			set: (node, hours: number) => setMinutes(node, hours * 60),
		},
	},
	setters: {
		TimeOfDay: (node, text: string) =>
			setMinutes(
				node,
				text
					.split(":")
					.reduce((minutes, part, index) => minutes + (tonumber(part) ?? 0) * 60 ** (1 - index), 0),
			),
	},
	methods: {
		GetMoonPhase: () => 0.75,
		GetMinutesAfterMidnight: minutesOf,
		SetMinutesAfterMidnight: setMinutes,
	},
};
