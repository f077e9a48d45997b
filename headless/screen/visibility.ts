// Which part of one GuiObject is drawn, going by the object and its ancestors alone. player/sight.ts adds what covers it.
import type { Node } from "../tree/node";
import { intersect, isEmpty } from "./areas";
import { containerOf, insetArea, insideOf, placeOf } from "./layout";
import { ALIGNMENTS, type Area } from "./sizes";
import { textBounds } from "./text";

/** How far a person has moved each ScrollingFrame from where the game left it, in pixels. */
export type Scrolling = ReadonlyMap<Node, { readonly x: number; readonly y: number }>;

export const NO_SCROLLING: Scrolling = new Map();

/** A spring may stop just short of 1. */
const FADED_TRANSPARENCY = 0.99;

/** The GuiObjects around `node`, innermost first. */
export function framesAround(node: Node): Array<Node> {
	const frames = new Array<Node>();
	for (let at = containerOf(node); at?.info.isA("GuiObject"); at = containerOf(at)) frames.push(at);
	return frames;
}

/** The ScreenGui, BillboardGui or SurfaceGui that draws `node`. */
export function guiOf(node: Node): Node | undefined {
	return containerOf(framesAround(node).pop() ?? node);
}

/** Why a GuiObject of a client is switched off, if it is. */
export function whyHidden(node: Node): string | undefined {
	let at = node;
	while (!at.info.isA("LayerCollector")) {
		if (at.get("Visible") !== true) return `${at.fullName()} is not Visible`;
		const container = containerOf(at);
		if (!container) return `${at.fullName()} is not in a ScreenGui`;
		at = container;
	}
	if (at.get("Enabled") !== true) return `${at.fullName()} is not Enabled`;
	const { side } = node;
	const isInWorld = at.info.name !== "ScreenGui" && at.isInside(side.service("Workspace"));
	const playerGui = side.localPlayer?.findChildOfClass("PlayerGui");
	return isInWorld || (playerGui && at.isInside(playerGui))
		? undefined
		: `${at.fullName()} is not in the player's PlayerGui`;
}

export function isFaded(node: Node, property: string): boolean {
	return node.get<number>(property) >= FADED_TRANSPARENCY;
}

export function isRotated(node: Node): boolean {
	return [node, ...framesAround(node)].some((at) => at.get("Rotation") !== 0);
}

/** Whether Roblox arranges the children of `parent` in a way that layout.ts does not. */
function hasUnknownLayout(parent: Node): boolean {
	const isFlexible = (layout: Node) =>
		["HorizontalFlex", "VerticalFlex"].some((property) => layout.get<EnumItem>(property).Name !== "None");
	return parent.children.some((child) => {
		const { info } = child;
		if (!info.isA("UIGridStyleLayout")) return info.name === "StyleLink" || !!child.findChildOfClass("UIFlexItem");
		if (parent.info.name === "Folder") return true;
		return info.name === "UIListLayout" ? isFlexible(child) : info.name !== "UIGridLayout";
	});
}

/**
 * Where the engine cannot tell where `node` stands, this gives the ancestor to judge in its place. `known` remembers
 * each ancestor's answer, for as long as nothing changes.
 */
export function findStandIn(node: Node, known: Map<Node, boolean>): Node | undefined {
	let standIn: Node | undefined;
	for (let at = node.parent; at && (at.info.isA("GuiBase2d") || at.info.name === "Folder"); at = at.parent) {
		if (!known.has(at)) known.set(at, hasUnknownLayout(at));
		if (known.get(at)) standIn = at.info.name === "Folder" ? containerOf(at) : at;
	}
	return standIn;
}

/** Where the letters are. They spill out of a label that is too small for them. */
export function textArea(label: Node): Area {
	const place = placeOf(label);
	const { scale } = place;
	const isConfined = label.get("ClipsDescendants") === true || label.get("TextScaled") === true;
	if (scale <= 0) return { ...place, width: 0, height: 0 };
	const bounds = textBounds(label, { width: place.width / scale, height: place.height / scale });
	const [width, height] = [bounds.width * scale, bounds.height * scale];
	const area = {
		x: place.x + (place.width - width) * ALIGNMENTS[label.get<EnumItem>("TextXAlignment").Name],
		y: place.y + (place.height - height) * ALIGNMENTS[label.get<EnumItem>("TextYAlignment").Name],
		width,
		height,
	};
	return isConfined ? intersect(area, place) : area;
}

function scroll(area: Area, frame: Node, scrolling: Scrolling): Area {
	const by = scrolling.get(frame);
	return by ? { ...area, x: area.x - by.x, y: area.y - by.y } : area;
}

/** The scrolling that brings `area` of `node` as near as it can come to the middle of each ScrollingFrame around it. */
export function scrollTo(node: Node, area: Area): Scrolling {
	const scrolling = new Map<Node, { x: number; y: number }>();
	for (const frame of framesAround(node)) {
		if (frame.info.name !== "ScrollingFrame" || frame.get("ScrollingEnabled") !== true) continue;
		const window = placeOf(frame);
		const along = (axis: "X" | "Y", start: "x" | "y", length: "width" | "height"): number => {
			if (!["XY", axis].includes(frame.get<EnumItem>("ScrollingDirection").Name)) return 0;
			const current = frame.get<Vector2>("CanvasPosition")[axis];
			const furthest = math.max(insideOf(frame).canvas[length] * window.scale - window[length], 0);
			const wanted = area[start] + area[length] / 2 - (window[start] + window[length] / 2);
			return math.clamp(current + wanted, 0, furthest) - current;
		};
		scrolling.set(frame, { x: along("X", "x", "width"), y: along("Y", "y", "height") });
		area = scroll(area, frame, scrolling);
	}
	return scrolling;
}

export function clips(frame: Node): boolean {
	return frame.info.name === "CanvasGroup" || (frame.get("ClipsDescendants") === true && !isRotated(frame));
}

/** What is left of `area` of `node` within the frames that clip it and the screen, or else why nothing is. */
export function clipArea(node: Node, area: Area, scrolling: Scrolling): Area | string {
	if (isEmpty(area)) return `${node.fullName()} has no size`;
	for (const frame of framesAround(node)) {
		area = scroll(area, frame, scrolling);
		if (!clips(frame)) continue;
		area = intersect(area, placeOf(frame));
		if (isEmpty(area)) return `${node.fullName()} is clipped by ${frame.name}`;
	}
	// A player can walk and turn the camera, so a sign in the world counts as in view.
	if (guiOf(node)?.info.name !== "ScreenGui") return area;
	area = intersect(area, insetArea("None"));
	return isEmpty(area) ? `${node.fullName()} is off the screen` : area;
}
