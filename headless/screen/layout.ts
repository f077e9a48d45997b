import type { Node } from "../tree/node";
import { arrange, canvasSize, contentArea, placeFreely, scaleOf, type Area, type Arrangement } from "./sizes";
import type { Size } from "./text";

export const VIEWPORT: Size = { width: 1920, height: 1080 };
/** The height of Roblox's top bar. */
export const TOP_INSET = 58;
/** What Roblox's own buttons take of the top bar. */
export const TOPBAR_LEFT = 176;
const BILLBOARD_PIXELS_PER_STUD = 50;
const LOOKS = ["Color", "Transparency$", "^Image", "^ZIndex$"];
const NO_ROOM: Size = { width: 0, height: 0 };

/** Where a GuiBase2d is on the screen, and by how much it and its ancestors are scaled. */
export interface Placed extends Area {
	readonly scale: number;
}

interface Inside extends Arrangement {
	readonly content: Area;
	readonly canvas: Size;
	/** What this was worked out for: the parent's own size, and for a ScrollingFrame the room in its container. */
	readonly window: Size;
	readonly room: Size;
}

interface Watch {
	readonly node: Node;
	readonly property: string;
	last: unknown;
}

/** A side's interface, as far as it has been asked for. */
interface Layout {
	/** A change drops the entries that it reaches. Entries further in are kept for as long as their window is the same. */
	insides: Map<Node, Inside>;
	/** Forgotten at any change. */
	places?: Map<Node, Placed>;
	watches: Array<Watch>;
	/** The holders within which something has changed. Their watches are looked at in the next frame. */
	changed?: Set<Node>;
}

const layoutOf = (): Layout => ({ insides: new Map(), watches: [] });
const watchesOf = (): Map<string, Watch> => new Map();

export function containerOf(node: Node): Node | undefined {
	let { parent } = node;
	while (parent?.info.name === "Folder") parent = parent.parent;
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

const isSameSize = (left: Size, right: Size): boolean => left.width === right.width && left.height === right.height;

export function insideOf(parent: Node): Inside {
	const { width, height, scale } = placeOf(parent);
	const window = { width: scale > 0 ? width / scale : 0, height: scale > 0 ? height / scale : 0 };
	const container = parent.info.name === "ScrollingFrame" ? containerOf(parent) : undefined;
	const room = container ? insideOf(container).content : NO_ROOM;
	const { insides } = parent.side.root.extra(layoutOf);
	const known = insides.get(parent);
	if (known && isSameSize(known.window, window) && isSameSize(known.room, room)) return known;

	const canvas = container ? canvasSize(parent, window, room) : window;
	const content = contentArea(parent, canvas);
	const inside = { ...arrange(parent, content), content, canvas, window, room };
	insides.set(parent, inside);
	return inside;
}

export function placeOf(node: Node): Placed {
	const places = (node.side.root.extra(layoutOf).places ??= new Map());
	let place = places.get(node);
	if (!place) places.set(node, (place = findPlace(node)));
	return place;
}

function findPlace(node: Node): Placed {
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

function isWithinAny(node: Node, holders: ReadonlySet<Node>): boolean {
	let at: Node | undefined = node;
	while (at && !holders.has(at)) at = at.parent;
	return at !== undefined;
}

function announceChanges(layout: Layout): void {
	const changed = layout.changed!;
	layout.changed = undefined;
	layout.watches = layout.watches.filter(({ node }) => !node.destroyed);
	for (const watch of layout.watches.filter(({ node }) => node.inGame && isWithinAny(node, changed))) {
		const value = valueOf(watch);
		if (value === watch.last) continue;
		watch.last = value;
		watch.node.announce(watch.property);
	}
}

/** Those who watch a size or a position within `holder` hear of any change in the next frame. */
function noteChangeWithin(layout: Layout, holder: Node): void {
	layout.places = undefined;
	if (layout.watches.isEmpty()) return;
	if (!layout.changed) holder.side.scheduler.delay(0, () => announceChanges(layout));
	(layout.changed ??= new Set()).add(holder);
}

/** For a piece of an interface that has been moved, or an ancestor of which has. */
export function noteGuiMoved({ side }: Node): void {
	const layout = side.root.findExtra(layoutOf);
	if (!layout) return;
	if (!layout.insides.isEmpty()) layout.insides = new Map();
	noteChangeWithin(layout, side.root);
}

/** False for a property that decides only how something is drawn, and not where. Games change those all the time. */
export function bearsOnLayout(property: string): boolean {
	return LOOKS.every((pattern) => property.find(pattern)[0] === undefined);
}

/** For a changed property of a GuiBase2d, or of a UIPadding or the like, which counts as one of its parent. */
export function noteGuiChanged(node: Node): void {
	const layout = node.side.root.findExtra(layoutOf);
	if (!layout || (!layout.places && layout.insides.isEmpty() && layout.watches.isEmpty())) return;
	let reached = node.info.isA("GuiBase2d") ? node : node.parent;
	if (!reached) return;
	layout.insides.delete(reached);
	// The change moves its siblings, and goes on outwards for as long as a container grows with what it holds.
	for (let container = containerOf(reached); container; container = containerOf(container)) {
		layout.insides.delete(container);
		reached = container;
		if (!container.info.isA("GuiObject") || container.get<EnumItem>("AutomaticSize").Name === "None") break;
	}
	noteChangeWithin(layout, reached);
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
