// Takes a picture of a player's screen, as a tree of boxes where the layout put them.
//
// A box that looks as it did in the last picture, and holds the same boxes, is the very same table. So a step costs
// memory only for what has changed.
//
// Nothing here calls `descendants`, which would open the instances that a client has not looked into yet. Opening draws
// from the seed, and so would change the game.
import type { Client } from "../../../headless/network/client";
import { intersect, isEmpty } from "../../../headless/screen/areas";
import { insetArea, placeOf } from "../../../headless/screen/layout";
import { objectsIn, type Area } from "../../../headless/screen/sizes";
import {
	clipArea,
	guiOf,
	NO_SCROLLING,
	scrollTo,
	whyHidden,
	type Scrolling,
} from "../../../headless/screen/visibility";
import { openPrompt } from "../../../headless/services/prompts";
import type { Node } from "../../../headless/tree/node";
import type { Look, Screen } from "../../recording";
import { shorten } from "./describe-value";
import { paintOf } from "./looks";

export interface LiveBox {
	readonly look: Look;
	readonly children: ReadonlyArray<LiveBox>;
}

/** Where the boxes in one container are drawn. */
interface Canvas {
	/** The container's place. */
	readonly origin: Area;
	/** What frames and the edges of the screen leave. */
	readonly window: Area;
	readonly isZIndexGlobal: boolean;
}

const MAX_BOXES = 5000;
const MAX_SIGNS = 12;

const lastBoxOf = (): { box?: LiveBox } => ({});
const knownGuisOf = (): { moves?: number; guis: Array<Node> } => ({ guis: [] });

function hasSameFields(left: object, right: object): boolean {
	for (const [key, value] of pairs(left)) if (rawget(right, key) !== value) return false;
	for (const [key] of pairs(right)) if (rawget(left, key) === undefined) return false;
	return true;
}

/** The ScreenGuis and signs in the PlayerGui, and then those in Workspace. */
function listGuis({ side }: Client): Array<Node> {
	const known = side.root.extra(knownGuisOf);
	if (known.moves === side.moves) return known.guis;
	const inPlayerGui = side.localPlayer!.findChildOfClass("PlayerGui")?.openDescendants();
	known.moves = side.moves;
	known.guis = side
		.service("Workspace")
		.openDescendants(inPlayerGui)
		.filter(({ info }) => info.isA("LayerCollector"));
	return known.guis;
}

export class Picture {
	/** How many boxes differ from those of the last picture. */
	newBoxes = 0;
	private boxes = 0;
	/** A person scrolls to a button before clicking on it. */
	private readonly scrolling: Scrolling = NO_SCROLLING;

	constructor(
		private readonly client: Client,
		private readonly target?: Node,
	) {
		if (target && typeIs(clipArea(target, placeOf(target), NO_SCROLLING), "string")) {
			this.scrolling = scrollTo(target, placeOf(target));
		}
	}

	take(): Screen<LiveBox> {
		const { client, target } = this;
		const whole = insetArea("None");
		const guis = listGuis(client).filter((gui) => whyHidden(gui) === undefined);
		const screenGuis = guis.filter(({ info }) => info.name === "ScreenGui");
		const layers = this.backToFront(screenGuis, "DisplayOrder").map((gui) => this.drawGui(gui, whole));
		const look = { name: "", className: "PlayerGui", x: 0, y: 0, width: whole.width, height: whole.height };
		const picture = this.share(client.side.root, look, layers);

		const signs = guis.filter(({ info }) => info.name !== "ScreenGui");
		const shownSigns = signs.filter((sign, index) => index < MAX_SIGNS || (target && guiOf(target)) === sign);
		const signBoxes = shownSigns.map((sign) => this.drawGui(sign, placeOf(sign)));

		const notes = new Array<string>();
		const prompt = openPrompt(client);
		if (prompt) notes.push(`Roblox's purchase prompt is open, for ${prompt.kind.lower()} ${prompt.id}.`);
		if (signs.size() > shownSigns.size()) notes.push(`Signs not drawn: ${signs.size() - shownSigns.size()}.`);
		if (this.boxes >= MAX_BOXES) notes.push(`Only the first ${MAX_BOXES} objects are drawn.`);
		return { player: client.side.name, picture, signs: signBoxes, notes };
	}

	private drawGui(gui: Node, surface: Area): LiveBox {
		const isZIndexGlobal = gui.get<EnumItem>("ZIndexBehavior").Name === "Global";
		const children = this.drawWithin(gui, { origin: placeOf(gui), window: surface, isZIndexGlobal });
		return this.share(gui, this.locate(gui, surface), children);
	}

	private drawWithin(container: Node, canvas: Canvas): Array<LiveBox> {
		const scrolled = this.scrolling.get(container);
		const move = (area: Area): Area =>
			scrolled ? { ...area, x: area.x + scrolled.x, y: area.y + scrolled.y } : area;
		const moved = { ...canvas, origin: move(canvas.origin), window: move(canvas.window) };
		const visible = objectsIn(container).filter((node) => node.get("Visible") === true);
		return this.backToFront(visible, canvas.isZIndexGlobal ? undefined : "ZIndex").mapFiltered((node) =>
			this.drawObject(node, moved),
		);
	}

	/** Nothing for an object that is out of sight with all that it holds. */
	private drawObject(node: Node, { origin, window, isZIndexGlobal }: Canvas): LiveBox | undefined {
		const place = placeOf(node);
		const inView = intersect(place, window);
		// A label of no size still counts as in view, since its text spills out.
		const isOutOfView = inView.width < 0 || inView.height < 0;
		if (this.boxes >= MAX_BOXES || (isOutOfView && objectsIn(node).isEmpty())) return undefined;
		const paint = paintOf(node, place);
		if (paint.clips && isEmpty(inView)) return undefined;
		const before = this.boxes++;
		const children = this.drawWithin(node, {
			origin: place,
			window: paint.clips ? inView : window,
			isZIndexGlobal,
		});
		if (isOutOfView && children.isEmpty()) {
			this.boxes = before;
			return undefined;
		}
		if (isZIndexGlobal) paint.layer = node.get("ZIndex");
		if (node === this.target) paint.isTarget = true;
		return this.share(node, { ...paint, ...this.locate(node, origin) }, children);
	}

	private locate(node: Node, origin: Area): Look {
		const { x, y, width, height } = placeOf(node);
		return {
			name: shorten(node.name),
			className: node.info.name,
			x: math.round(x - origin.x),
			y: math.round(y - origin.y),
			width: math.round(width),
			height: math.round(height),
		};
	}

	/** By that property, and then as sight.ts breaks a tie: what the server sent keeps the server's order. */
	private backToFront(nodes: Array<Node>, property: string | undefined): Array<Node> {
		if (nodes.size() < 2) return nodes;
		const { replica } = this.client;
		const onServer = replica.originalOf(nodes[0].parent!)?.children ?? [];
		const positions = new Map<Node | undefined, number>(onServer.map((original, index) => [original, index]));
		return nodes
			.map((node, index) => ({
				node,
				layer: property === undefined ? 0 : node.get<number>(property),
				position: positions.get(replica.originalOf(node)) ?? onServer.size() + index,
			}))
			.sort((left, right) =>
				left.layer === right.layer ? left.position < right.position : left.layer < right.layer,
			)
			.map(({ node }) => node);
	}

	private share(node: Node, look: Look, children: ReadonlyArray<LiveBox>): LiveBox {
		const last = node.extra(lastBoxOf);
		if (last.box && hasSameFields(last.box.look, look) && hasSameFields(last.box.children, children)) {
			return last.box;
		}
		this.newBoxes += 1;
		return (last.box = { look, children });
	}
}
