// The one rule for what a person can see and reach on a screen.
//
// Something is seen if it is switched on and not faded, and if some piece of it is left once clipping frames, the edges
// of the screen and opaque objects in front have taken theirs. A person will scroll to it. To be reached, that piece must
// also be clear of whatever takes a click first. Where the engine's layout is not Roblox's, the game gets the benefit of
// the doubt.
import type { Client } from "../network/client";
import { containsPoint, intersect, isEmpty, subtract } from "../screen/areas";
import { containerOf, placeOf } from "../screen/layout";
import type { Area } from "../screen/sizes";
import {
	clipArea,
	findStandIn,
	framesAround,
	guiOf,
	isFaded,
	isRotated,
	NO_SCROLLING,
	scrollTo,
	textArea,
	whyHidden,
	type Scrolling,
} from "../screen/visibility";
import type { Node } from "../tree/node";

/** An object that stops a click, and perhaps the eye. */
interface Cover {
	readonly node: Node;
	readonly isOpaque: boolean;
	/** As drawn before any scrolling. */
	readonly area: Area | string;
}

function isGroup({ info }: Node): boolean {
	return info.name === "CanvasGroup";
}

/** An image may have holes, so only a background counts. */
function isOpaque(node: Node): boolean {
	return (
		node.get<number>("BackgroundTransparency") <= 0 &&
		node
			.findChildOfClass("UIGradient")
			?.get<NumberSequence>("Transparency")
			.Keypoints.some(({ Value }) => Value > 0) !== true &&
		[node, ...framesAround(node)].every((at) => !isGroup(at) || at.get<number>("GroupTransparency") <= 0)
	);
}

function takesClicks(node: Node): boolean {
	const sink = node.info.properties.has("InputSink") ? node.get<EnumItem>("InputSink").Name : "None";
	return node.info.isA("GuiButton") || node.get("Active") === true || sink !== "None";
}

function whyNotDrawn(node: Node): string | undefined {
	const faded = framesAround(node).find((frame) => isGroup(frame) && isFaded(frame, "GroupTransparency"));
	return whyHidden(node) ?? (faded && `${faded.fullName()} has faded away`);
}

function describeCovered(node: Node, cover: Node): string {
	const [name, coverName] = [node.fullName(), cover.fullName()];
	return `${name} is covered by ${coverName === name ? "another of the same name" : coverName}`;
}

/** One look at a client's screen. It remembers what it has worked out, so make a new one once anything has changed. */
export class Sight {
	private readonly unknownLayouts = new Map<Node, boolean>();
	private readonly coversBySurface = new Map<Node, Array<Cover>>();

	constructor(private readonly client: Client) {}

	/** Why a person cannot read the text of a label, a button or a box, if they cannot. */
	whyUnread(label: Node): string | undefined {
		const faded = isFaded(label, "TextTransparency") ? `the text of ${label.fullName()} has faded away` : undefined;
		const opening =
			whyNotDrawn(label) ?? faded ?? this.findOpening(label, textArea(label), (cover) => cover.isOpaque);
		return typeIs(opening, "string") ? opening : undefined;
	}

	/** A piece of a button or a box that a person can click on, or else why there is none. */
	reach(target: Node): Area | string {
		// What decorates a button is a part of it.
		const isInTheWay = ({ node }: Cover) => !node.isInside(target) || node.info.isA("GuiButton");
		return whyNotDrawn(target) ?? this.findOpening(target, placeOf(target), isInTheWay);
	}

	/** What on the screen would take a click at that point from the world behind. */
	findClickTaker({ X, Y }: Vector3): Node | undefined {
		const playerGui = this.client.side.localPlayer!.findChildOfClass("PlayerGui");
		const screen = playerGui
			?.descendants()
			.find((node) => node.info.isA("GuiObject") && guiOf(node)?.info.name === "ScreenGui");
		return (
			screen &&
			this.coversNear(screen).find(
				({ node, area }) => takesClicks(node) && !typeIs(area, "string") && containsPoint(area, X, Y),
			)?.node
		);
	}

	private findOpening(node: Node, area: Area, isInTheWay: (cover: Cover) => boolean): Area | string {
		const standIn = findStandIn(node, this.unknownLayouts);
		if (standIn) {
			const place = placeOf(standIn);
			if (!standIn.info.isA("GuiObject")) return place;
			// A frame of no size may still hold a list.
			const room = { ...place, width: math.max(place.width, 1), height: math.max(place.height, 1) };
			return this.findOpening(standIn, place.scale > 0 ? room : place, isInTheWay);
		}
		const opening = this.uncover(node, area, NO_SCROLLING, isInTheWay);
		if (!typeIs(opening, "string")) return opening;
		const scrolling = scrollTo(node, area);
		return scrolling.isEmpty() ? opening : this.uncover(node, area, scrolling, isInTheWay);
	}

	private uncover(
		node: Node,
		area: Area,
		scrolling: Scrolling,
		isInTheWay: (cover: Cover) => boolean,
	): Area | string {
		const drawn = clipArea(node, area, scrolling);
		if (typeIs(drawn, "string")) return drawn;
		let pieces = [drawn];
		for (const cover of this.coversNear(node)) {
			const coverArea = scrolling.isEmpty() ? cover.area : clipArea(cover.node, placeOf(cover.node), scrolling);
			if (typeIs(coverArea, "string") || isEmpty(intersect(drawn, coverArea))) continue;
			if (!isInTheWay(cover) || !this.isInFront(cover.node, node)) continue;
			const left = new Array<Area>();
			for (const piece of pieces) for (const rest of subtract(piece, coverArea)) left.push(rest);
			if (left.isEmpty()) return describeCovered(node, cover.node);
			pieces = left;
		}
		return pieces[0];
	}

	/** The covers on the same surface as `node`: the screen, or one sign in the world. */
	private coversNear(node: Node): Array<Cover> {
		const gui = guiOf(node)!;
		const isOnScreen = gui.info.name === "ScreenGui";
		const surface = isOnScreen ? this.client.side.localPlayer!.findChildOfClass("PlayerGui")! : gui;
		const known = this.coversBySurface.get(surface);
		if (known) return known;
		const covers = surface.descendants().mapFiltered((other): Cover | undefined => {
			if (!other.info.isA("GuiObject") || !(isOpaque(other) || takesClicks(other))) return undefined;
			if (whyNotDrawn(other) !== undefined || (isOnScreen && guiOf(other)!.info.name !== "ScreenGui")) {
				return undefined;
			}
			if (isRotated(other) || findStandIn(other, this.unknownLayouts)) return undefined;
			return { node: other, isOpaque: isOpaque(other), area: clipArea(other, placeOf(other), NO_SCROLLING) };
		});
		this.coversBySurface.set(surface, covers);
		return covers;
	}

	/** Whether `cover` is drawn after `node`. */
	private isInFront(cover: Node, node: Node): boolean {
		const outranks = (property: string, first: Node, second: Node): boolean => {
			const lead = first.get<number>(property) - second.get<number>(property);
			return lead === 0 ? this.comesLater(first, second) : lead > 0;
		};
		const [coverGui, gui] = [guiOf(cover)!, guiOf(node)!];
		if (coverGui !== gui) return outranks("DisplayOrder", coverGui, gui);
		if (gui.get<EnumItem>("ZIndexBehavior").Name === "Global") return outranks("ZIndex", cover, node);
		if (cover.isWithin(node) || node.isInside(cover)) return cover.isInside(node);
		const branchOf = (inner: Node, other: Node) =>
			[inner, ...framesAround(inner)].find((at) => other.isInside(containerOf(at)))!;
		return outranks("ZIndex", branchOf(cover, node), branchOf(node, cover));
	}

	/** In the order of the tree. What the server sent keeps the server's order, however it was shuffled on its way. */
	private comesLater(first: Node, second: Node): boolean {
		if (first.isWithin(second) || second.isInside(first)) return first.isInside(second);
		const branchOf = (inner: Node, other: Node) =>
			other.isInside(inner.parent) ? inner : inner.findAncestor(({ parent }) => other.isInside(parent))!;
		let branches = [branchOf(first, second), branchOf(second, first)];
		const originals = branches.mapFiltered((branch) => this.client.replica.originalOf(branch));
		if (originals.size() === 2 && originals[0].parent && originals[0].parent === originals[1].parent) {
			branches = originals;
		}
		const { children } = branches[0].parent!;
		return children.indexOf(branches[0]) > children.indexOf(branches[1]);
	}
}
