// Finds the parts of Workspace that are near a place, in a time that does not grow with the size of the map.
//
// The ground plan is divided into square cells several times over, each time more coarsely. A part is listed on the finest
// level whose cells are as large as the part, and so in at most four cells. A change only marks its part, which is listed
// anew at the next query. A side that never asks has no grid.
//
// Limbs move in every frame and are in nobody's way, so they are kept apart, by their character.
import { vectors, vector3 } from "../datatypes/Vector3";
import type { Host, Node } from "../tree/node";
import { halfExtentOf, isSolid } from "./parts";
import { solidOf, type Solid } from "./shapes";

/** A box along the world's axes. */
export interface Bounds {
	readonly low: Vector3;
	readonly high: Vector3;
}

export type Shape = Solid & Bounds;

/** A part that is no limb, as it was when it was listed. Any change to the part replaces this. */
export interface Fixture extends Shape {
	readonly part: Node;
	readonly collides: boolean;
	readonly group: string;
}

interface Listed extends Fixture {
	readonly level: Level;
	/** The number of the last query that found this fixture, since one query may meet it in several cells. */
	foundBy: number;
}

interface Level {
	readonly cellSize: number;
	readonly cells: Map<number, Array<Listed>>;
	cellCount: number;
}

const CELL_SIZES = [16, 64, 256, 1024, 4096];
/** Cells that are further out than this count as the outermost. */
const LAST_CELL = 30_000;
/** Keeps a game that has stopped asking from piling up the parts that it has destroyed. */
const MAX_UNLISTED = 50_000;

const cellOf = (coordinate: number, size: number): number => math.clamp(coordinate.idiv(size), -LAST_CELL, LAST_CELL);
const keyOf = (x: number, z: number): number => x * (2 * LAST_CELL + 1) + z;

function boundsOfSolid(solid: Solid): Bounds {
	const { Position } = solid.frame;
	const reach = halfExtentOf(solid);
	return { low: Position.sub(reach), high: Position.add(reach) };
}

export function shapeOf(part: Node): Shape {
	const solid = solidOf(part);
	return { ...solid, ...boundsOfSolid(solid) };
}

export function boundsAround(from: Vector3, to: Vector3, margin: number): Bounds {
	const room = vector3(margin, margin, margin);
	return { low: vectors.min(from, to).sub(room), high: vectors.max(from, to).add(room) };
}

export function boundsMeet({ low, high }: Bounds, { low: from, high: to }: Bounds): boolean {
	return low.X <= to.X && from.X <= high.X && low.Z <= to.Z && from.Z <= high.Z && low.Y <= to.Y && from.Y <= high.Y;
}

const humanoidLinkOf = (): { humanoid?: Node } => ({});

/** The Humanoid among a model's children, without a search of them. */
export function humanoidOf(model: Node | undefined): Node | undefined {
	const humanoid = model?.findExtra(humanoidLinkOf)?.humanoid;
	return humanoid?.parent === model ? humanoid : undefined;
}

export class PartGrid {
	/** The models that have limbs, in a repeatable order. */
	readonly characters = new Array<Node>();
	/** Counts the changes to what collides. */
	version = 0;
	/** `onUnlisted` is told that a part has changed. At the next query, `onRelisted` gets its old and new fixtures, if they collide. */
	watcher?: { readonly onUnlisted: () => void; readonly onRelisted: (fixture: Fixture) => void };
	private readonly levels = CELL_SIZES.map((cellSize): Level => ({ cellSize, cells: new Map(), cellCount: 0 }));
	private readonly fixtures = new Map<Node, Listed>();
	private readonly characterByLimb = new Map<Node, Node>();
	private readonly limbsByCharacter = new Map<Node, Array<Node>>();
	private unlisted = new Array<Node>();
	private readonly isUnlisted = new Set<Node>();
	private queries = 0;

	constructor(private readonly workspace: Node) {
		for (const node of workspace.openDescendants()) if (isSolid(node)) this.list(node);
	}

	noteChanged(part: Node): void {
		if (this.isUnlisted.has(part)) return;
		if (!part.inGame && !this.fixtures.has(part) && !this.characterByLimb.has(part)) return;
		this.isUnlisted.add(part);
		if (this.unlisted.push(part) > MAX_UNLISTED) this.refresh();
		this.watcher?.onUnlisted();
	}

	/** For a change to the part's CFrame alone. */
	noteMoved(part: Node): void {
		if (!this.characterByLimb.has(part)) this.noteChanged(part);
	}

	refresh(): void {
		const { unlisted } = this;
		if (unlisted.isEmpty()) return;
		this.unlisted = [];
		this.isUnlisted.clear();
		for (const part of unlisted) {
			this.remove(part);
			if (isSolid(part) && part.isInside(this.workspace)) this.list(part);
		}
	}

	limbsOf(character: Node): ReadonlyArray<Node> {
		return this.limbsByCharacter.get(character) ?? [];
	}

	/** The fixtures whose boxes meet `bounds`. */
	fixturesIn(bounds: Bounds): Array<Fixture> {
		this.refresh();
		const { low, high } = bounds;
		const query = ++this.queries;
		const found = new Array<Fixture>();
		const search = (cell: ReadonlyArray<Listed> | undefined): void => {
			if (!cell) return;
			for (const fixture of cell) {
				if (fixture.foundBy === query || !boundsMeet(fixture, bounds)) continue;
				fixture.foundBy = query;
				found.push(fixture);
			}
		};
		for (const { cellSize, cells, cellCount } of this.levels) {
			if (cellCount === 0) continue;
			const [fromX, toX] = [cellOf(low.X, cellSize), cellOf(high.X, cellSize)];
			const [fromZ, toZ] = [cellOf(low.Z, cellSize), cellOf(high.Z, cellSize)];
			if ((toX - fromX + 1) * (toZ - fromZ + 1) > cellCount) for (const [, cell] of cells) search(cell);
			else for (const x of $range(fromX, toX)) for (const z of $range(fromZ, toZ)) search(cells.get(keyOf(x, z)));
		}
		return found;
	}

	private list(part: Node): void {
		const isCharacter = (model: Node): boolean => model !== this.workspace && humanoidOf(model) !== undefined;
		const character = part.get("Anchored") === true ? undefined : part.findAncestor(isCharacter);
		if (character) {
			this.characterByLimb.set(part, character);
			if (!this.limbsByCharacter.has(character)) this.characters.push(character);
			this.limbsByCharacter.set(character, [...this.limbsOf(character), part]);
			return;
		}
		const solid = solidOf(part);
		const { low, high } = boundsOfSolid(solid);
		const width = math.max(high.X - low.X, high.Z - low.Z);
		const level = this.levels.find(({ cellSize }) => width <= cellSize) ?? this.levels[CELL_SIZES.size() - 1];
		const { frame, size, shape } = solid;
		const [collides, group] = [part.get<boolean>("CanCollide"), part.get<string>("CollisionGroup")];
		const fixture: Listed = { part, frame, size, shape, low, high, collides, group, level, foundBy: 0 };
		this.fixtures.set(part, fixture);
		this.changeCells(fixture, (cell) => cell.push(fixture));
	}

	private remove(part: Node): void {
		const [fixture, character] = [this.fixtures.get(part), this.characterByLimb.get(part)];
		this.fixtures.delete(part);
		this.characterByLimb.delete(part);
		if (fixture) this.changeCells(fixture, (cell) => cell.remove(cell.indexOf(fixture)));
		if (!character) return;
		const others = this.limbsOf(character).filter((limb) => limb !== part);
		this.limbsByCharacter.set(character, others);
		if (!others.isEmpty()) return;
		this.limbsByCharacter.delete(character);
		this.characters.remove(this.characters.indexOf(character));
	}

	private changeCells(fixture: Listed, change: (cell: Array<Listed>) => void): void {
		const { low, high, level } = fixture;
		const { cellSize, cells } = level;
		for (const x of $range(cellOf(low.X, cellSize), cellOf(high.X, cellSize))) {
			for (const z of $range(cellOf(low.Z, cellSize), cellOf(high.Z, cellSize))) {
				const known = cells.get(keyOf(x, z));
				const cell = known ?? [];
				change(cell);
				if (cell.isEmpty()) cells.delete(keyOf(x, z));
				else cells.set(keyOf(x, z), cell);
				level.cellCount += !known ? 1 : cell.isEmpty() ? -1 : 0;
			}
		}
		if (!fixture.collides) return;
		this.version++;
		this.watcher?.onRelisted(fixture);
	}
}

function createGrid({ side }: Node): PartGrid {
	const grid = new PartGrid(side.service("Workspace"));
	side.trackers.grid = grid;
	return grid;
}

export const gridOf = (side: Host): PartGrid => side.root.extra(createGrid);
export const findGrid = (side: Host): PartGrid | undefined => side.root.findExtra(createGrid);

/** Called as a Humanoid comes to a model or leaves it, which decides whether the model's parts are limbs. */
export function noteHumanoid(humanoid: Node): void {
	const { parent, side } = humanoid;
	if (!parent?.info.isA("Model") || parent.info.isService) return;
	parent.extra(humanoidLinkOf).humanoid = humanoid;
	const grid = findGrid(side);
	if (grid) for (const node of parent.openDescendants()) if (isSolid(node)) grid.noteChanged(node);
}

/** A client looks into the others' characters only once it needs to, and its grid lacks their limbs until then. */
export function openCharacters(side: Host): void {
	if (side.isServer) return;
	for (const player of side.service("Players").children) {
		(player.properties.get("Character") as Node | undefined)?.open();
	}
}
