import { magnitude } from "../datatypes/Vector3";
import { isSolid, partsIn, positionOf } from "../space/parts";
import type { Node } from "../tree/node";

/** What `RequestStreamAroundAsync` was recorded to bring, and for how long. */
const REQUEST = { radius: 128, seconds: 5 };
const DECIDING_PROPERTIES = new Set(
	"CFrame Size Name Character ReplicationFocus ModelStreamingMode StreamingTargetRadius".split(" "),
);

/** The players for whom a PersistentPerPlayer model is persistent. */
export const persistentPlayersOf = (): Array<Node> => [];

function modeOf(node: Node): string {
	return node.info.isA("Model") ? node.get<EnumItem>("ModelStreamingMode").Name : "Default";
}

/** Whether the model arrives with all that it holds. */
export function isAtomic(node: Node): boolean {
	const mode = modeOf(node);
	return mode !== "Default" && mode !== "Nonatomic";
}

/**
 * Decides what of Workspace one client has. What comes and goes is a unit: the outermost atomic model or the
 * player's character, with all that it holds, or else a part. A part inside another brings that one, but not the other
 * way round. A unit leaves as soon as it is beyond the target radius, as on a device that is short of memory.
 */
export class Streamer {
	private readonly foci = new Set<Node>();
	/** Whether `update` might find anything to do. */
	isStale = true;
	private readonly workspace: Node;
	private held = new Map<Node, boolean>();
	private areas = new Array<{ readonly centre: Vector3; readonly radius: number }>();
	private lastFocus?: Vector3;
	private requests = new Array<{ readonly position: Vector3; readonly endsAt: number }>();
	private hasBegun = false;

	constructor(
		private readonly player: Node,
		private readonly onChange: (unit: Node, isHeld: boolean) => void,
	) {
		this.workspace = player.side.service("Workspace");
	}

	holds(node: Node): boolean {
		if (!node.isInside(this.workspace)) return true;
		const ancestry = new Array<Node>();
		for (let at = node; at !== this.workspace; at = at.parent!) ancestry.push(at);
		for (const index of $range(ancestry.size() - 1, 0, -1)) {
			const unit = ancestry[index];
			const isWhole = this.isWhole(unit);
			if (!isWhole && !isSolid(unit)) continue;
			if (!this.held.has(unit)) this.held.set(unit, this.isWanted(unit));
			if (isWhole || !this.held.get(unit)) return this.held.get(unit)!;
		}
		return true;
	}

	/** For a change on the server: that of a property, or any other that bears on what this client should have. */
	noteChange(property?: string): void {
		if (property === undefined || DECIDING_PROPERTIES.has(property)) this.isStale = true;
	}

	/** `AddReplicationFocus` and `RemoveReplicationFocus`. */
	setFocus(part: Node, isFocus: boolean): void {
		if (isFocus) this.foci.add(part);
		else this.foci.delete(part);
		this.isStale = true;
	}

	request(position: Vector3): void {
		this.requests.push({ position, endsAt: this.player.side.scheduler.now + REQUEST.seconds });
		this.player.side.remark("stream-request");
		this.update();
	}

	update(): void {
		const { player, held: before } = this;
		const focus =
			player.get<Node | undefined>("ReplicationFocus") ??
			player.get<Node | undefined>("Character")?.findChild("HumanoidRootPart");
		if (focus?.info.isA("BasePart")) this.lastFocus = positionOf(focus);
		this.requests = this.requests.filter(({ endsAt }) => endsAt > player.side.scheduler.now);
		const radius = this.workspace.get<number>("StreamingTargetRadius");
		const centres = [...this.foci].map(positionOf);
		if (this.lastFocus) centres.push(this.lastFocus);
		this.areas = [
			...centres.map((centre) => ({ centre, radius })),
			...this.requests.map(({ position }) => ({ centre: position, radius: math.min(radius, REQUEST.radius) })),
		];
		this.hasBegun = true;

		const units = this.unitsIn(this.workspace);
		this.held = new Map(units.map((unit) => [unit, this.isWanted(unit)]));
		for (const unit of units) {
			const isHeld = this.held.get(unit)!;
			if (isHeld !== before.get(unit)) this.onChange(unit, isHeld);
			if (!isHeld && this.held.get(unit.parent!)) player.side.remark("part-in-part", unit);
		}
		// A request runs out with time alone.
		this.isStale = !this.requests.isEmpty();
	}

	private isWhole(node: Node): boolean {
		return isAtomic(node) || node === this.player.get("Character");
	}

	/** A unit comes before the units that it holds. */
	private unitsIn(parent: Node, found = new Array<Node>()): Array<Node> {
		for (const child of parent.children) {
			const isWhole = this.isWhole(child);
			if (isWhole || isSolid(child)) found.push(child);
			if (!isWhole) this.unitsIn(child, found);
		}
		return found;
	}

	private isWanted(unit: Node): boolean {
		if (!this.hasBegun) return false;
		const mode = modeOf(unit);
		if (mode === "Persistent" || unit === this.player.get("Character")) return true;
		if (mode === "PersistentPerPlayer" && unit.extra(persistentPlayersOf).includes(this.player)) return true;
		const isNear = (part: Node): boolean =>
			this.areas.some(
				({ centre, radius }) =>
					magnitude(positionOf(part).sub(centre)) <= radius + magnitude(part.get("Size")) / 2,
			);
		if (isSolid(unit)) return isNear(unit) || this.unitsIn(unit).some((inner) => this.isWanted(inner));
		const parts = partsIn(unit);
		return parts.isEmpty() || parts.some(isNear);
	}
}
