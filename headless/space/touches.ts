// Loose parts have no physics, so only characters touch things: each player's, and any other that has walked.
import { magnitude } from "../datatypes/Vector3";
import type { Node } from "../tree/node";
import { groupsCollide } from "./collision-groups";
import { boundsAround, gridOf, humanoidOf, openCharacters, shapeOf } from "./part-grid";
import { ballAround, partsIn, positionOf } from "./parts";
import { closestPoint, overlaps, solidOf } from "./shapes";

/** So that standing on a part touches it. */
const CONTACT_MARGIN = 0.01;

/** A character, and a ball that holds all its parts. */
interface Figure {
	readonly parts: ReadonlyArray<Node>;
	readonly centre: Vector3;
	readonly radius: number;
	readonly isToucher: boolean;
}

const contactOf = (): { isWatched: boolean; isListed: boolean; others: Array<Node> } => ({
	isWatched: false,
	isListed: false,
	others: [],
});
const hasWalked = (): boolean => true;

export function makeToucher(character: Node): void {
	character.extra(hasWalked);
}

const radiusOf = (part: Node): number => magnitude(part.get("Size")) / 2 + CONTACT_MARGIN;

/** Who may touch what in one frame. */
class Contacts {
	private readonly figures = new Array<Figure>();
	private readonly figureByModel = new Map<Node, Figure>();
	private readonly touchersByFixture = new Map<Node, Array<Figure>>();

	constructor(private readonly root: Node) {
		const { side } = root;
		const [grid, workspace] = [gridOf(side), side.service("Workspace")];
		const players = side.localPlayer ? [side.localPlayer] : side.service("Players").children;
		const played = players.mapFiltered((player) => player.properties.get("Character") as Node | undefined);
		for (const model of played) if (model.isInside(workspace)) this.add(model, partsIn(model), true);
		grid.refresh();
		for (const model of grid.characters) {
			if (!played.includes(model)) this.add(model, grid.limbsOf(model), model.findExtra(hasWalked) === true);
		}
	}

	of(part: Node): Array<Node> {
		const own = this.figureOf(part);
		if (!own && !this.touchersByFixture.has(part)) return [];
		if (part.get("CanTouch") !== true) return [];
		const solid = shapeOf(part);
		const isNear = (point: Vector3, radius: number): boolean =>
			magnitude(closestPoint(solid, point).sub(point)) <= radius;
		const found = new Array<Node>();
		const test = (other: Node): void => {
			if (!isNear(positionOf(other), radiusOf(other)) || other.get("CanTouch") !== true) return;
			const mayTouch = groupsCollide(part, part.get("CollisionGroup"), other.get("CollisionGroup"));
			if (mayTouch && overlaps(solid, solidOf(other), CONTACT_MARGIN)) found.push(other);
		};
		for (const figure of own ? this.figures : this.touchersByFixture.get(part)!) {
			const mayMeet = figure !== own && (figure.isToucher || own?.isToucher === true);
			if (mayMeet && isNear(figure.centre, figure.radius)) figure.parts.forEach(test);
		}
		if (own?.isToucher) {
			for (const fixture of gridOf(this.root.side).fixturesIn(
				boundsAround(solid.low, solid.high, CONTACT_MARGIN),
			)) {
				// A limb that is anchored is not among the parts of its figure, unless that is a player's.
				const holder = this.figureOf(fixture.part);
				if (holder !== own && !holder?.parts.includes(fixture.part)) test(fixture.part);
			}
		}
		return found;
	}

	private figureOf(part: Node): Figure | undefined {
		let model = part.parent;
		while (model && !this.figureByModel.has(model)) model = model.parent;
		return model && this.figureByModel.get(model);
	}

	private add(model: Node, parts: ReadonlyArray<Node>, isToucher: boolean): void {
		if (parts.isEmpty()) return;
		const [centre, reach] = ballAround(parts);
		const radius = reach + CONTACT_MARGIN;
		const figure = { parts, centre, radius, isToucher };
		this.figures.push(figure);
		this.figureByModel.set(model, figure);
		if (!isToucher) return;
		for (const { part } of gridOf(this.root.side).fixturesIn(boundsAround(centre, centre, radius))) {
			if (!part.findExtra(contactOf)) continue;
			this.touchersByFixture.set(part, [...(this.touchersByFixture.get(part) ?? []), figure]);
		}
	}
}

function fireTouches(root: Node): void {
	const touches = root.side.trackers.touches!;
	const watched = touches.watched;
	touches.isDue = false;
	touches.watched = watched.filter((part) => (part.extra(contactOf).isListed = part.inGame));
	if (watched.some((part) => humanoidOf(part.parent) !== undefined)) openCharacters(root.side);
	const contacts = new Contacts(root);
	for (const part of watched) {
		const contact = part.extra(contactOf);
		const before = contact.others;
		const now = part.inGame ? contacts.of(part) : [];
		if (before.isEmpty() && now.isEmpty()) continue;
		contact.others = now;
		part.fireForEach(
			"Touched",
			now.filter((other) => !before.includes(other)),
		);
		part.fireForEach(
			"TouchEnded",
			before.filter((other) => !now.includes(other)),
		);
	}
}

/** Has touches looked for in the next frame, if any script listens for them. */
export function noteMoved(part: Node): void {
	const { root, scheduler } = part.side;
	const { touches } = part.side.trackers;
	if (!touches) return;
	const contact = part.findExtra(contactOf);
	if (contact?.isWatched && !contact.isListed) {
		contact.isListed = true;
		touches.watched.push(part);
	}
	if (touches.isDue || touches.watched.isEmpty()) return;
	touches.isDue = true;
	scheduler.delay(0, () => fireTouches(root));
}

/** `Touched` or `TouchEnded`, for a script. */
export function touchSignal(part: Node, event: string): object {
	part.extra(contactOf).isWatched = true;
	part.side.trackers.touches ??= { watched: [], isDue: false };
	noteMoved(part);
	return part.signal(event).expose();
}
