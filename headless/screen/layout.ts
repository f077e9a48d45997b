import type { Node } from "../tree/node";
import { arrange, canvasSize, contentArea, placeFreely, scaleOf, type Area, type Arrangement } from "./sizes";
import type { Size } from "./text";

export const VIEWPORT: Size = { width: 1920, height: 1080 };
/** The height of Roblox's top bar. */
export const TOP_INSET = 58;
/** What Roblox's own buttons take of the top bar. */
export const TOPBAR_LEFT = 176;
const BILLBOARD_PIXELS_PER_STUD = 50;
const NO_ROOM: Size = { width: 0, height: 0 };

/** Where a GuiBase2d is on the screen, and by how much it and its ancestors are scaled. */
export interface Placed extends Area {
	readonly scale: number;
}

interface Inside extends Arrangement {
	readonly content: Area;
	readonly canvas: Size;
}

interface Watch {
	readonly node: Node;
	readonly property: string;
	last: unknown;
}

/** Worked out when it is asked for, and forgotten at any change. */
const layoutOf = (): { insides: Map<Node, Inside>; watches: Array<Watch>; isDue: boolean } => ({
	insides: new Map(),
	watches: [],
	isDue: false,
});
const watchesOf = (): Map<string, Watch> => new Map();

export function containerOf(node: Node): Node | undefined {
	const parent = node.findAncestor(({ info }) => info.name !== "Folder");
	return parent?.info.isA("GuiBase2d") ? parent : undefined;
}

function rootArea(gui: Node): Area {
	if (gui.info.name === "SurfaceGui") {
		return { x: 0, y: 0, width: gui.get<Vector2>("CanvasSize").X, height: gui.get<Vector2>("CanvasSize").Y };
	}
	if (gui.info.name === "BillboardGui") {
		const { X, Y } = gui.get<UDim2>("Size");
		return {
			x: 0,
			y: 0,
			width: X.Offset + X.Scale * BILLBOARD_PIXELS_PER_STUD,
			height: Y.Offset + Y.Scale * BILLBOARD_PIXELS_PER_STUD,
		};
	}
	return insetArea(gui.info.name === "ScreenGui" ? gui.get<EnumItem>("ScreenInsets").Name : "None");
}

/** What is left of the screen within an Enum.ScreenInsets. */
export function insetArea(insets: string): Area {
	if (insets === "TopbarSafeInsets") {
		return { x: TOPBAR_LEFT, y: -TOP_INSET, width: VIEWPORT.width - TOPBAR_LEFT, height: TOP_INSET };
	}
	const inset = insets === "CoreUISafeInsets" ? TOP_INSET : 0;
	return { x: 0, y: inset - TOP_INSET, width: VIEWPORT.width, height: VIEWPORT.height - inset };
}

export function insideOf(parent: Node): Inside {
	const { insides } = parent.side.root.extra(layoutOf);
	let inside = insides.get(parent);
	if (!inside) {
		const { width, height, scale } = placeOf(parent);
		const window = { width: scale > 0 ? width / scale : 0, height: scale > 0 ? height / scale : 0 };
		const container = parent.info.name === "ScrollingFrame" ? containerOf(parent) : undefined;
		const canvas = container ? canvasSize(parent, window, insideOf(container).content) : window;
		const content = contentArea(parent, canvas);
		insides.set(parent, (inside = { ...arrange(parent, content), content, canvas }));
	}
	return inside;
}

export function placeOf(node: Node): Placed {
	if (!node.info.isA("GuiObject")) return { ...rootArea(node), scale: scaleOf(node) };
	const container = containerOf(node);
	if (!container) return { ...placeFreely(node, NO_ROOM), scale: scaleOf(node) };
	const { x, y, scale } = placeOf(container);
	const { areas, content } = insideOf(container);
	const area = areas.get(node)!;
	const scrolled =
		container.info.name === "ScrollingFrame" ? container.get<Vector2>("CanvasPosition") : { X: 0, Y: 0 };
	return {
		x: x + (content.x + area.x) * scale - scrolled.X,
		y: y + (content.y + area.y) * scale - scrolled.Y,
		width: area.width * scale,
		height: area.height * scale,
		scale: scale * scaleOf(node),
	};
}

const valueOf = ({ node, property }: Watch): unknown => node.expose<Record<string, unknown>>()[property];

function announceChanges(root: Node): void {
	const layout = root.extra(layoutOf);
	layout.isDue = false;
	layout.watches = layout.watches.filter(({ node }) => !node.destroyed);
	for (const watch of table.clone(layout.watches)) {
		const value = watch.node.inGame ? valueOf(watch) : watch.last;
		if (value === watch.last) continue;
		watch.last = value;
		watch.node.announce(watch.property);
	}
}

/** For any change to an interface. Those who watch a size or a position hear of it in the next frame. */
export function invalidate({ side }: Node): void {
	const layout = side.root.extra(layoutOf);
	layout.insides.clear();
	if (layout.isDue || layout.watches.isEmpty()) return;
	layout.isDue = true;
	side.scheduler.delay(0, () => announceChanges(side.root));
}

/** Has a property's signal fire if it is one that layout decides, such as `AbsoluteSize`. */
export function watchLayout(node: Node, property: string): void {
	if ((property.sub(1, 8) !== "Absolute" && property !== "TextBounds") || node.extra(watchesOf).has(property)) return;
	const watch: Watch = { node, property, last: undefined };
	// What is not yet in the game has no size on Roblox, so that its first is a change.
	if (node.inGame) watch.last = valueOf(watch);
	node.extra(watchesOf).set(property, watch);
	node.side.root.extra(layoutOf).watches.push(watch);
}
