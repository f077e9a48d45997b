// The screen of each player of a step, on every server.
import type { Box, Look, RecordedServer, RecordedStep, Screen } from "../headless-jobs/recording.js";
import { drawBox, listPainted, type Area } from "./boxes.js";
import { create } from "./elements.js";

export interface ScreenOptions {
	readonly boxes: readonly Box[];
	/** Whether to leave out the empty margins of a screen. */
	readonly isZoomed: boolean;
	/** The player whose screen fills the pane. */
	readonly enlarged?: string;
	readonly onEnlarge: (player: string) => void;
}

const ZOOM_MARGIN = 24;
const MAX_ZOOM = 3;

/** Keeps each stage at the scale that fits its frame. A frame says how wide it is in the game's pixels. */
const scaler = new ResizeObserver((entries) => {
	for (const { target, contentRect } of entries) {
		const frame = target as HTMLElement;
		frame.style.setProperty("--scale", String(contentRect.width / Number(frame.dataset.width)));
	}
});

/** The smallest area of the screen's own shape that holds all that is painted on it. */
function findInterface(screen: Area, painted: readonly Look[]): Area {
	if (painted.length === 0) return screen;
	const span = (start: "x" | "y", length: "width" | "height") => {
		const from = Math.max(Math.min(...painted.map((look) => look[start])) - ZOOM_MARGIN, 0);
		const to = Math.min(
			Math.max(...painted.map((look) => look[start] + look[length])) + ZOOM_MARGIN,
			screen[length],
		);
		return { middle: (from + to) / 2, share: (to - from) / screen[length] };
	};
	const [across, down] = [span("x", "width"), span("y", "height")];
	const share = Math.max(across.share, down.share, 1 / MAX_ZOOM);
	const [width, height] = [screen.width * share, screen.height * share];
	const x = Math.max(0, Math.min(across.middle - width / 2, screen.width - width));
	const y = Math.max(0, Math.min(down.middle - height / 2, screen.height - height));
	return { x, y, width, height };
}

/** Over everything else, so that no clipping frame cuts it off. */
function drawRing({ x, y, width, height }: Area): HTMLElement {
	const ring = create("div", "ring");
	Object.assign(ring.style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
	return ring;
}

function drawSurface(boxes: readonly Box[], index: number, isZoomed: boolean): HTMLElement {
	const { look } = boxes[index];
	const painted = listPainted(boxes, index);
	const view = isZoomed ? findInterface(look, painted) : look;
	const target = painted.find(({ isTarget }) => isTarget);
	const stage = create("div", "stage", drawBox(boxes, index), target && drawRing(target));
	stage.style.transform = `scale(var(--scale)) translate(${-view.x}px, ${-view.y}px)`;
	const frame = create("div", "frame", stage);
	frame.style.aspectRatio = `${view.width} / ${view.height}`;
	frame.dataset.width = String(view.width);
	scaler.observe(frame);
	return frame;
}

function labelServer({ name, state }: RecordedServer): HTMLElement {
	return create("span", "note", `on ${name}`, state !== "running" && create("span", "state", state));
}

function drawScreen(screen: Screen, server: RecordedServer, actor: string, options: ScreenOptions): HTMLElement {
	const { player, picture, signs, notes } = screen;
	const { boxes, isZoomed, enlarged, onEnlarge } = options;
	const button = create("button", "", player === enlarged ? "Shrink" : "Enlarge");
	button.addEventListener("click", () => onEnlarge(player));
	const drawSign = (sign: number) =>
		create("div", "sign", drawSurface(boxes, sign, false), create("span", "note", boxes[sign].look.name));
	const figure = create(
		"figure",
		"screen",
		create("figcaption", "", create("b", "", player), labelServer(server), button),
		drawSurface(boxes, picture, isZoomed),
		signs.length > 0 && create("div", "signs", ...signs.map(drawSign)),
		...notes.map((note) => create("p", "note", note)),
	);
	figure.dataset.player = player;
	figure.classList.toggle("actor", player === actor);
	figure.classList.toggle("enlarged", player === enlarged);
	return figure;
}

export function drawServers({ servers, actor }: RecordedStep, options: ScreenOptions): HTMLElement[] {
	scaler.disconnect();
	if (servers.length === 0) return [create("p", "note", "No server is running.")];
	const empty = servers.filter(({ screens }) => screens.length === 0);
	return [
		...servers.flatMap((server) => server.screens.map((screen) => drawScreen(screen, server, actor, options))),
		...empty.map((server) => create("p", "note", "No player is ", labelServer(server))),
	];
}
