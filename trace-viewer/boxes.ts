// Draws a recorded box and all within it, as nested elements at the size that they have in the game.
import type { Box, Look } from "../headless-jobs/recording.js";
import { create } from "./elements.js";

export type Area = Pick<Look, "x" | "y" | "width" | "height">;

/** Roblox's TextSize is the height of a line, and CSS's font size is somewhat less. */
const FONT_SIZE_PER_LINE = 0.82;
const ALIGNMENTS: Record<string, string> = { Left: "start", Top: "start", Right: "end", Bottom: "end" };

const pixels = (length = 0): string => `${length}px`;

function drawText({ text, textColour = "", textOutline, textSize = 0, alignX = "", alignY = "", wraps }: Look): Node {
	const letters = create("span", wraps ? "wraps" : "", text);
	const holder = create("div", "text", letters);
	Object.assign(holder.style, {
		color: textColour,
		fontSize: pixels(textSize * FONT_SIZE_PER_LINE),
		lineHeight: pixels(textSize),
		textAlign: ALIGNMENTS[alignX] ?? "center",
		justifyContent: ALIGNMENTS[alignX] ?? "center",
		alignItems: ALIGNMENTS[alignY] ?? "center",
		textShadow: textOutline ? `0 0 2px ${textOutline}, 0 0 2px ${textOutline}` : "",
	});
	return holder;
}

/** The face is its own element, so that a ZIndex which counts across the screen does not move the children too. */
function drawFace(look: Look): HTMLElement {
	const { name, className, fill = "", image, radius, border, borderWidth, layer, text } = look;
	const face = create("div", image ? "face image" : "face", text !== undefined && drawText(look));
	face.title = [`${name} (${className})`, text ?? []].flat().join("\n");
	if (image) face.style.setProperty("--tint", image);
	Object.assign(face.style, {
		backgroundColor: fill,
		borderRadius: pixels(radius),
		boxShadow: border ? `0 0 0 ${pixels(borderWidth)} ${border}` : "",
		zIndex: layer ?? "",
	});
	return face;
}

function isPainted({ fill, image, border, text, isTarget }: Look): boolean {
	return (fill ?? image ?? border ?? text ?? isTarget) !== undefined;
}

export function drawBox(boxes: readonly Box[], index: number): HTMLElement {
	const { look, children } = boxes[index];
	const inside = create("div", look.clips ? "inside clips" : "inside");
	inside.append(...children.map((child) => drawBox(boxes, child)));
	const box = create(
		"div",
		look.className.endsWith("Gui") ? "box gui" : "box",
		isPainted(look) && drawFace(look),
		children.length > 0 && inside,
	);
	if (look.isTarget) box.dataset.target = "";
	Object.assign(box.style, {
		left: pixels(look.x),
		top: pixels(look.y),
		width: pixels(look.width),
		height: pixels(look.height),
		rotate: look.rotation ? `${look.rotation}deg` : "",
		opacity: look.opacity ?? "",
	});
	return box;
}

/** The looks of all that is painted within a box, each placed from that box's corner. */
export function listPainted(boxes: readonly Box[], index: number, x = 0, y = 0): Look[] {
	return boxes[index].children.flatMap((child) => {
		const placed = { ...boxes[child].look, x: x + boxes[child].look.x, y: y + boxes[child].look.y };
		return [...(isPainted(placed) ? [placed] : []), ...listPainted(boxes, child, placed.x, placed.y)];
	});
}
