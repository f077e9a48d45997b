// How large each GuiObject is, and where it stands in its parent. All is in pixels, before any UIScale.
import type { Node } from "../tree/node";
import { hasText, textBounds, type Size } from "./text";

export interface Area extends Size {
	readonly x: number;
	readonly y: number;
}

export interface Arrangement {
	/** From the corner of the parent's content. */
	readonly areas: ReadonlyMap<Node, Area>;
	/** What the visible children take up. */
	readonly extent: Size;
}

/** For each name of an alignment, the share of the spare room that goes before what is aligned. */
export const ALIGNMENTS: Record<string, number> = { Left: 0, Top: 0, Center: 0.5, Right: 1, Bottom: 1 };

const resolve = ({ Scale, Offset }: UDim, whole: number): number => Scale * whole + Offset;
const choice = (node: Node, property: string): string => node.get<EnumItem>(property).Name;

function resolveBoth({ X, Y }: UDim2, whole: Size): Size {
	return { width: resolve(X, whole.width), height: resolve(Y, whole.height) };
}

export function scaleOf(node: Node): number {
	return node.findChildOfClass("UIScale")?.get<number>("Scale") ?? 1;
}

const hasScaledHeight = (node: Node): boolean => node.get<UDim2>("Size").Y.Scale > 0;

function layoutIn(parent: Node): Node | undefined {
	return parent.findChildOfClass("UIListLayout") ?? parent.findChildOfClass("UIGridLayout");
}

/** The GuiObjects that a parent holds, those in its Folders too. */
export function objectsIn(parent: Node, found = new Array<Node>()): Array<Node> {
	for (const child of parent.children) {
		if (child.info.isA("GuiObject")) found.push(child);
		else if (child.info.name === "Folder") objectsIn(child, found);
	}
	return found;
}

/** What is left of `size` within the UIPadding. */
export function contentArea(node: Node, size: Size): Area {
	const padding = node.findChildOfClass("UIPadding");
	const edge = (side: string, whole: number): number => (padding ? resolve(padding.get(`Padding${side}`), whole) : 0);
	const [x, y] = [edge("Left", size.width), edge("Top", size.height)];
	return {
		x,
		y,
		width: size.width - x - edge("Right", size.width),
		height: size.height - y - edge("Bottom", size.height),
	};
}

/** Grows `size` to hold the text and children, along the axes that `automatic` names. */
function grow(node: Node, size: Size, automatic: string, room: Size): Size {
	if (automatic === "None") return size;
	const content = contentArea(node, size);
	// In a list or a grid that grows downwards, a scaled height counts by the room outside.
	const isMeasuredOutside = automatic !== "X" && node.info.name !== "ScrollingFrame" && layoutIn(node) !== undefined;
	const scaled = isMeasuredOutside ? objectsIn(node).find(hasScaledHeight) : undefined;
	if (scaled) node.side.remark("measured-outside", scaled);
	const { extent } = arrange(node, isMeasuredOutside ? { ...content, height: room.height } : content);
	const text = hasText(node)
		? textBounds(node, automatic === "Y" ? content : { ...content, width: room.width > 0 ? room.width : math.huge })
		: extent;
	const grown = (axis: keyof Size): number =>
		math.max(size[axis], size[axis] - content[axis] + math.max(extent[axis], text[axis]));
	return {
		width: automatic === "Y" ? size.width : grown("width"),
		height: automatic === "X" ? size.height : grown("height"),
	};
}

function constrain(node: Node, { width, height }: Size): Size {
	const aspect = node.findChildOfClass("UIAspectRatioConstraint");
	if (aspect) {
		const ratio = aspect.get<number>("AspectRatio");
		const byWidth =
			choice(aspect, "AspectType") === "FitWithinMaxSize"
				? width < height * ratio
				: choice(aspect, "DominantAxis") === "Width";
		[width, height] = byWidth ? [width, width / ratio] : [height * ratio, height];
	}
	const limits = node.findChildOfClass("UISizeConstraint");
	if (!limits) return { width, height };
	const [least, most] = [limits.get<Vector2>("MinSize"), limits.get<Vector2>("MaxSize")];
	return { width: math.max(math.min(width, most.X), least.X), height: math.max(math.min(height, most.Y), least.Y) };
}

/** An object's size with its own UIScale, in a parent whose content is `room`. */
function measure(node: Node, room: Size, cell?: Size): Size {
	const relative = choice(node, "SizeConstraint");
	const whole = {
		width: relative === "RelativeYY" ? room.height : room.width,
		height: relative === "RelativeXX" ? room.width : room.height,
	};
	const size = constrain(
		node,
		cell ?? grow(node, resolveBoth(node.get("Size"), whole), choice(node, "AutomaticSize"), room),
	);
	return { width: size.width * scaleOf(node), height: size.height * scaleOf(node) };
}

export function canvasSize(frame: Node, window: Size, room: Size): Size {
	const set = resolveBoth(frame.get("CanvasSize"), room);
	const size = { width: math.max(set.width, window.width), height: math.max(set.height, window.height) };
	return grow(frame, size, choice(frame, "AutomaticCanvasSize"), room);
}

function inOrder(objects: Array<Node>, layout: Node): Array<Node> {
	const byName = choice(layout, "SortOrder") === "Name";
	return objects
		.map((node, index) => ({ node, index, rank: byName ? 0 : node.get<number>("LayoutOrder") }))
		.sort((left, right) => {
			if (byName && left.node.name !== right.node.name) return left.node.name < right.node.name;
			return left.rank === right.rank ? left.index < right.index : left.rank < right.rank;
		})
		.map(({ node }) => node);
}

/** Puts the objects of a UIListLayout or a UIGridLayout in lines. */
function flow(objects: Array<Node>, layout: Node, room: Size, areas: Map<Node, Area>): Size {
	const isGrid = layout.info.name === "UIGridLayout";
	const isRow = choice(layout, "FillDirection") === "Horizontal";
	const [along, across] = isRow ? (["width", "height"] as const) : (["height", "width"] as const);
	const padding = isGrid ? undefined : resolve(layout.get("Padding"), room[along]);
	const gap =
		padding === undefined ? resolveBoth(layout.get("CellPadding"), room) : { width: padding, height: padding };
	const cell = isGrid ? resolveBoth(layout.get("CellSize"), room) : undefined;
	const wraps = isGrid || layout.get("Wraps") === true;
	const mostInLine = isGrid ? layout.get<number>("FillDirectionMaxCells") : 0;

	const extent = { width: 0, height: 0 };
	let at = { width: 0, height: 0 };
	let inLine = 0;
	for (const node of inOrder(objects, layout)) {
		const size = measure(node, room, cell);
		const slot = cell ?? size;
		if (wraps && inLine > 0 && (inLine === mostInLine || at[along] + slot[along] > room[along])) {
			[at, inLine] = [{ width: 0, height: 0 }, 0];
			at[across] = extent[across] + gap[across];
		}
		// What a constraint has made smaller than its cell stands in the middle.
		const margin = (axis: keyof Size): number => (slot[axis] - size[axis]) / 2;
		if (margin("width") > 0 || margin("height") > 0) node.side.remark("centred-in-cell", node);
		areas.set(node, { ...size, x: at.width + margin("width"), y: at.height + margin("height") });
		for (const axis of [along, across]) extent[axis] = math.max(extent[axis], at[axis] + slot[axis]);
		at[along] += slot[along] + gap[along];
		inLine++;
	}

	for (const node of objects) {
		const area = areas.get(node)!;
		const slack = (axis: keyof Size, property: string): number =>
			(room[axis] - (axis === across && !wraps ? area : extent)[axis]) * ALIGNMENTS[choice(layout, property)];
		areas.set(node, {
			...area,
			x: area.x + slack("width", "HorizontalAlignment"),
			y: area.y + slack("height", "VerticalAlignment"),
		});
	}
	return extent;
}

export function placeFreely(node: Node, room: Size): Area {
	const [size, at, anchor] = [
		measure(node, room),
		resolveBoth(node.get("Position"), room),
		node.get<Vector2>("AnchorPoint"),
	];
	return { ...size, x: at.width - anchor.X * size.width, y: at.height - anchor.Y * size.height };
}

export function arrange(parent: Node, room: Size): Arrangement {
	const layout = layoutIn(parent);
	const objects = objectsIn(parent);
	const areas = new Map<Node, Area>();
	const flowing = objects.filter((node) => node.parent === parent && node.get("Visible") === true);
	let { width, height } = layout ? flow(flowing, layout, room, areas) : { width: 0, height: 0 };
	for (const node of objects) {
		if (areas.has(node)) continue;
		const area = placeFreely(node, room);
		areas.set(node, area);
		if (node.get("Visible") !== true) continue;
		width = math.max(width, area.x + area.width, area.width);
		height = math.max(height, area.y + area.height, area.height);
	}
	return { areas, extent: { width, height } };
}
