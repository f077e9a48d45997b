// The screen of each player of a step, on every server.
import type { Box, Look, RecordedServer, RecordedStep, Screen } from "../headless-jobs/recording.js";
import { drawBox, listPainted, type Area } from "./boxes.js";
import { create } from "./elements.js";

export interface ScreenOptions {
	readonly boxes: readonly Box[];
	/** The step before, so that the texts which are new can stand out. */
	readonly previous?: RecordedStep;
	/** The player whose screen fills the pane. */
	readonly enlarged?: string;
	readonly onEnlarge: (player: string) => void;
}

const MAX_TEXTS = 60;
const ZOOM_MARGIN = 24;
const [MIN_ZOOM, MAX_ZOOM] = [1.5, 4];

/** Keeps each stage at the scale that fits its frame. A frame says how wide it is in the game's pixels. */
const scaler = new ResizeObserver((entries) => {
	for (const { target, contentRect } of entries) {
		const frame = target as HTMLElement;
		frame.style.setProperty("--scale", String(contentRect.width / Number(frame.dataset.width)));
	}
});

/** The part of a screen that holds all that is painted on it, in the screen's own shape. Nothing unless that is small. */
function findSmallInterface(screen: Area, painted: readonly Look[]): Area | undefined {
	if (painted.length === 0) return undefined;
	const span = (start: "x" | "y", length: "width" | "height") => {
		const from = Math.min(...painted.map((look) => look[start])) - ZOOM_MARGIN;
		const to = Math.max(...painted.map((look) => look[start] + look[length])) + ZOOM_MARGIN;
		return { middle: (from + to) / 2, share: (to - from) / screen[length] };
	};
	const [across, down] = [span("x", "width"), span("y", "height")];
	const share = Math.max(across.share, down.share, 1 / MAX_ZOOM);
	if (share > 1 / MIN_ZOOM) return undefined;
	const [width, height] = [screen.width * share, screen.height * share];
	const x = Math.max(0, Math.min(across.middle - width / 2, screen.width - width));
	const y = Math.max(0, Math.min(down.middle - height / 2, screen.height - height));
	return { x, y, width, height };
}

/** The ring is drawn over everything else, so that no clipping frame cuts it off. */
function drawRing({ x, y, width, height }: Area): HTMLElement {
	const ring = create("div", "ring");
	Object.assign(ring.style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
	return ring;
}

function drawSurface(boxes: readonly Box[], index: number, view: Area = boxes[index].look): HTMLElement {
	const { x, y, width, height } = view;
	const target = listPainted(boxes, index).find(({ isTarget }) => isTarget);
	const stage = create("div", "stage", drawBox(boxes, index), target && drawRing(target));
	stage.style.transform = `translate(${-x}px, ${-y}px)`;
	const frame = create("div", "frame", stage);
	frame.style.aspectRatio = `${width} / ${height}`;
	frame.dataset.width = String(width);
	scaler.observe(frame);
	return frame;
}

function listTexts(boxes: readonly Box[], { picture, signs }: Screen): Look[] {
	return [picture, ...signs].flatMap((index) => listPainted(boxes, index)).filter(({ text }) => text !== undefined);
}

/** A whole screen in a small frame is too small to read, so its texts are listed below it. */
function drawTexts(screen: Screen, { boxes, previous }: ScreenOptions): HTMLElement {
	const before = previous?.servers.flatMap(({ screens }) => screens).find(({ player }) => player === screen.player);
	const oldTexts = before && new Set(listTexts(boxes, before).map(({ text }) => text));
	const looks = listTexts(boxes, screen);
	const items = looks.slice(0, MAX_TEXTS).map(({ text, isTarget }) => {
		const isNew = oldTexts?.has(text) === false;
		const item = create("li", isTarget ? "target" : isNew ? "new" : "", text);
		if (isNew) item.title = "New in this step";
		return item;
	});
	const more = looks.length - items.length;
	return create("ul", "texts", ...items, more > 0 && create("li", "note", `and ${more} more`));
}

function labelServer({ name, state }: RecordedServer): HTMLElement {
	return create("span", "note", `on ${name}`, state !== "running" && create("span", "state", state));
}

function drawScreen(screen: Screen, server: RecordedServer, actor: string, options: ScreenOptions): HTMLElement {
	const { player, picture, signs, notes } = screen;
	const { boxes, enlarged, onEnlarge } = options;
	const zoomed =
		player === enlarged ? undefined : findSmallInterface(boxes[picture].look, listPainted(boxes, picture));
	const button = create("button", "", player === enlarged ? "Shrink" : zoomed ? "Whole screen" : "Enlarge");
	button.addEventListener("click", () => onEnlarge(player));
	const drawSign = (sign: number) =>
		create("div", "sign", drawSurface(boxes, sign), create("span", "note", boxes[sign].look.name));
	const figure = create(
		"figure",
		"screen",
		create("figcaption", "", create("b", "", player), labelServer(server), button),
		drawSurface(boxes, picture, zoomed),
		drawTexts(screen, options),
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
