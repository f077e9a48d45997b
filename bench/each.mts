import { markdownTable, medianRatio, withSpread } from "./figures.mjs";
import { flameworkPlace } from "./flamework.mjs";
import { measureOnLune } from "./on-lune.mjs";

type Race = Readonly<Record<"lading" | "flamework", readonly number[]>>;

const TAGGED = 10_000;
const HOOKS = 1000;

const COMPONENT = `import { BaseComponent, Component } from "@flamework/components";
import type { OnStart } from "@flamework/core";
const counts = _G as { calls: number };
@Component({ tag: "Door" })
export class Door extends BaseComponent<{ Speed: number }, Part> implements OnStart {
	onStart() { counts.calls++; }
}`;

const TICKING = `import { Service, type OnTick } from "@flamework/core";
const counts = _G as { calls: number };
`;

/** A hundred to a file, since Luau allows only 200 locals in one. */
function tickingServices(): string[] {
	const serviceOf = (index: number) =>
		`@Service() export class T${index} implements OnTick { onTick() { counts.calls++; } }`;
	return Array.from(
		{ length: HOOKS / 100 },
		(_, file) => TICKING + Array.from({ length: 100 }, (__, index) => serviceOf(file * 100 + index)).join("\n"),
	);
}

export async function benchEach(): Promise<string> {
	const { tagged, frame } = await measureOnLune<Record<"tagged" | "frame", Race>>("each", {
		tagged: { count: TAGGED, flamework: flameworkPlace("one component", [COMPONENT]) },
		frame: { count: HOOKS, flamework: flameworkPlace("ticking services", tickingServices()) },
	});
	const row = (title: string, { lading, flamework }: Race): string[] => [
		title,
		withSpread(lading),
		withSpread(flamework),
		medianRatio(lading, flamework),
	];
	return markdownTable(
		["Milliseconds", "Lading", "Flamework 1.3.2", "Ratio"],
		row("Opening 10,000 tagged parts", tagged),
		row("A frame of 1,000 hooks", frame),
	);
}
