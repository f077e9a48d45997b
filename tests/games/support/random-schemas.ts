import type { Side } from "../../../headless/side";
import type { Dice } from "../../../headless/values/dice";

export type Library = Record<string, (...args: Array<unknown>) => unknown>;
type Table = Map<unknown, unknown>;

/** A schema, and all that a test must know of it without asking Lading. */
export interface Drawn {
	readonly build: (S: Library) => unknown;
	readonly draw: () => unknown;
	readonly fits: (value: unknown) => boolean;
	/** A value that differs a little, and shares nothing with the given one that it changes. */
	readonly vary?: (value: unknown) => unknown;
}

const CHARACTERS = ["a", "Z", " ", "%", "é", "語", "🎩", string.char(0)];
const FLOAT_CELL = buffer.create(4);

function asFloat(value: number) {
	buffer.writef32(FLOAT_CELL, 0, value);
	return buffer.readf32(FLOAT_CELL, 0);
}

function sizeOf(value: unknown) {
	return (value as Table).size();
}

function isFinite(...values: Array<number>) {
	return values.every((value) => value - value === 0);
}

export function pick<T extends defined>(dice: Dice, options: ReadonlyArray<T>) {
	return options[dice.integer(0, options.size() - 1)];
}

export function times<T extends defined>(count: number, make: (index: number) => T) {
	const made = new Array<T>();
	for (const index of $range(0, count - 1)) made.push(make(index));
	return made;
}

/** `Name.new(...)` on that side. */
export function construct<T = defined>(side: Side, name: string, ...args: Array<defined>) {
	const { new: create } = side.globals.get(name) as Record<string, (...args: Array<defined>) => T>;
	return create(...args);
}

/** Draws schemas and their values, in the datatypes of one side. */
export class SchemaDice {
	private readonly typeOf: (value: unknown) => string;

	constructor(
		private readonly dice: Dice,
		private readonly side: Side,
	) {
		this.typeOf = side.globals.get("typeof") as never;
	}

	any(depth = 3): Drawn {
		return this.dice.fraction() < 0.2 ? this.optional(this.solid(depth)) : this.solid(depth);
	}

	/** Equal all the way down, with a CFrame's rotation to within its rounding. */
	isAlike(left: unknown, right: unknown): boolean {
		const kind = this.typeOf(left);
		if (kind !== this.typeOf(right)) return false;
		if (kind === "buffer") return buffer.tostring(left as buffer) === buffer.tostring(right as buffer);
		if (kind === "Instance") return tostring(left) === tostring(right);
		if (kind === "CFrame") {
			const others = [...(right as CFrame).GetComponents()];
			return [...(left as CFrame).GetComponents()].every((part, index) => math.abs(part - others[index]) < 1e-5);
		}
		if (kind !== "table") return left === right;
		for (const [key, item] of left as Table) if (!this.isAlike(item, (right as Table).get(key))) return false;
		return sizeOf(left) === sizeOf(right);
	}

	/** One whose values vary, and are never nil. */
	private solid(depth: number): Drawn {
		const roll = this.dice.integer(0, depth === 0 ? 3 : 9);
		if (roll < 2) return this.key();
		if (roll < 4) return this.datatype();
		if (roll < 6) return this.struct(depth, new Map([["First", this.solid(depth - 1)]]));
		if (roll === 6) return this.array(this.solid(depth - 1), pick(this.dice, [0, 3, 12]));
		if (roll === 7) return this.dice.fraction() < 0.5 ? this.array(this.boolean(), 300) : this.where(depth);
		return roll === 8 ? this.map(this.key(), this.solid(depth - 1)) : this.union(depth);
	}

	private key(): Drawn {
		const { dice } = this;
		const roll = dice.integer(0, 7);
		if (roll === 0) return this.boolean();
		if (roll === 1) return this.literal(["Hat", 7, false, ""]);
		if (roll < 4) return this.string(pick(dice, [1, 8, 255, 256, 70_000]));
		if (roll === 4) {
			const { Material } = this.global("Enum") as typeof Enum;
			const items = Material.GetEnumItems();
			return {
				build: (S) => S.enum(Material),
				draw: () => pick(dice, items),
				fits: (item) => items.includes(item as never),
			};
		}
		const min = pick(dice, [0, 1, -100, -(2 ** 40)]);
		const max = min + pick(dice, [1, 9, 255, 256, 65_535, 65_536, 2 ** 32 - 1, 2 ** 32, 2 ** 52]);
		return {
			build: (S) => S.integer(min, max),
			draw: () => pick(dice, [min, max, dice.integer(min, max)]),
			fits: (value) => typeIs(value, "number") && value >= min && value <= max && value === math.floor(value),
		};
	}

	private boolean(): Drawn {
		return {
			build: (S) => S.boolean(),
			draw: () => this.dice.fraction() < 0.5,
			fits: (value) => typeIs(value, "boolean"),
		};
	}

	private literal(values: Array<defined>): Drawn {
		return {
			build: (S) => S.literal(...values),
			draw: () => pick(this.dice, values),
			fits: (value) => values.includes(value!),
		};
	}

	private string(maxBytes: number): Drawn {
		const draw = () => {
			const text = times(this.dice.integer(0, 9), () => pick(this.dice, CHARACTERS)).join("");
			return text.size() <= maxBytes && this.dice.fraction() < 0.95 ? text : "x".rep(math.min(maxBytes, 9000));
		};
		const fits = (value: unknown) =>
			typeIs(value, "string") && value.size() <= maxBytes && utf8.len(value)[0] !== undefined;
		return { build: (S) => S.string(maxBytes), draw, fits };
	}

	private datatype(): Drawn {
		const { dice } = this;
		const part = () => asFloat((dice.fraction() - 0.5) * pick(dice, [1, 1000, 1e30]));
		const engine = <T>(name: string, draw: () => T, parts: (value: T) => Array<number>): Drawn => ({
			build: (S) => S[name](),
			draw,
			fits: (value) => this.typeOf(value) === name && isFinite(...parts(value as T)),
		});
		const angle = () => pick(dice, [0, math.pi, -math.pi / 2, dice.fraction() * 7]);
		const turned = () => (this.global("CFrame") as typeof CFrame).Angles(angle(), angle(), angle());
		const within = (name: string, min: number, max: number, draw: () => number): Drawn => ({
			build: (S) => S[name](min, max),
			draw,
			fits: (value) => typeIs(value, "number") && isFinite(value) && value >= min && value <= max,
		});
		const services = ["Workspace", "Lighting", "Players"].map(
			(name) => this.side.service(name).expose() as defined,
		);
		return pick<Drawn>(dice, [
			engine(
				"Vector2",
				() => construct<Vector2>(this.side, "Vector2", part(), part()),
				({ X, Y }) => [X, Y],
			),
			engine(
				"Vector3",
				() => construct<Vector3>(this.side, "Vector3", part(), part(), part()),
				({ X, Y, Z }) => [X, Y, Z],
			),
			engine(
				"Color3",
				() => construct<Color3>(this.side, "Color3", part(), part(), part()),
				({ R, G, B }) => [R, G, B],
			),
			engine(
				"CFrame",
				() => construct<CFrame>(this.side, "CFrame", part(), 2, -3).mul(turned()),
				(frame) => [...frame.GetComponents()],
			),
			within("number", -math.huge, math.huge, () => pick(dice, [0.1, -1e300, dice.fraction()])),
			within("number", 0, 0.1, () => dice.fraction() * 0.1),
			within("float", -math.huge, math.huge, part),
			// Neither bound is a 32-bit number, and each rounds outwards.
			within("float", -0.1, 0.1, () => pick(dice, [-0.1, 0.1, asFloat(dice.fraction() / 20)])),
			{
				build: (S) => S.buffer(300),
				draw: () => buffer.fromstring(string.char(255, dice.integer(0, 255)).rep(pick(dice, [0, 1, 150]))),
				fits: (value) => typeIs(value, "buffer") && buffer.len(value) <= 300,
			},
			{
				build: (S) => S.instance("Instance"),
				draw: () => pick(dice, services),
				fits: (value) => this.typeOf(value) === "Instance",
			},
		]);
	}

	private optional(inner: Drawn): Drawn {
		return {
			build: (S) => S.optional(inner.build(S)),
			draw: () => (this.dice.fraction() < 0.3 ? undefined : inner.draw()),
			fits: (value) => value === undefined || inner.fits(value),
			vary: (value) => (value === undefined ? inner.draw() : this.vary(inner, value)),
		};
	}

	private where(depth: number): Drawn {
		const items = this.array(this.solid(depth - 1), 3);
		const isAllowed = (value: unknown) => sizeOf(value) !== 2;
		const draw = () => {
			const value = items.draw();
			return isAllowed(value) ? value : [];
		};
		return {
			build: (S) => S.where(items.build(S), isAllowed),
			draw,
			fits: (value) => items.fits(value) && isAllowed(value),
		};
	}

	private array(item: Drawn, maxLength: number): Drawn {
		const { dice } = this;
		const vary = (value: unknown) => {
			const list = table.clone(value as Array<defined>);
			for (const _ of $range(1, dice.integer(1, 3))) {
				const [place, roll] = [dice.integer(0, list.size() - 1), dice.fraction()];
				if (roll < 0.4 && list.size() < maxLength) list.insert(dice.integer(0, list.size()), item.draw()!);
				else if (roll < 0.7) list.remove(place);
				else if (!list.isEmpty()) list[place] = this.vary(item, list[place])!;
			}
			return list;
		};
		return {
			build: (S) => S.array(item.build(S), maxLength),
			draw: () => times(pick(dice, [maxLength, dice.integer(0, maxLength)]), () => item.draw()!),
			fits: (value) =>
				typeIs(value, "table") &&
				sizeOf(value) <= maxLength &&
				times(sizeOf(value), (index) => item.fits((value as Array<defined>)[index])).every((fits) => fits),
			vary,
		};
	}

	private map(key: Drawn, item: Drawn): Drawn {
		const vary = (value: unknown) => {
			const map = table.clone(value as Table);
			for (const [name, entry] of value as Table) {
				if (this.dice.fraction() < 0.3) {
					map.set(name, this.dice.fraction() < 0.5 ? undefined : this.vary(item, entry));
				}
			}
			return map.size() < 5 ? map.set(key.draw(), item.draw()) : map;
		};
		return {
			build: (S) => S.map(key.build(S), item.build(S), 5),
			draw: () => new Map(times(this.dice.integer(0, 5), () => [key.draw(), item.draw()] as const)),
			fits: (value) =>
				typeIs(value, "table") &&
				sizeOf(value) <= 5 &&
				[...(value as Table)].every(([name, entry]) => key.fits(name) && item.fits(entry)),
			vary,
		};
	}

	private struct(depth: number, given: Map<string, Drawn>): Drawn {
		const fields = [...given];
		for (const name of ["A", "M", "Y", "Z"]) {
			if (this.dice.fraction() < 0.5) fields.push([name, this.any(depth - 1)]);
		}
		const each = (valueOf: (field: Drawn, name: string) => unknown) => {
			const made: Table = new Map();
			for (const [name, field] of fields) made.set(name, valueOf(field, name));
			return made;
		};
		return {
			build: (S) => S.struct(each((field) => field.build(S))),
			draw: () => each((field) => field.draw()),
			fits: (value) =>
				typeIs(value, "table") &&
				fields.every(([name, field]) => field.fits(rawget(value, name))) &&
				sizeOf(each((_, name) => rawget(value, name))) === sizeOf(value),
			vary: (value) =>
				each((field, name) =>
					this.dice.fraction() < 0.4 ? this.vary(field, rawget(value, name)) : rawget(value, name),
				),
		};
	}

	private union(depth: number): Drawn {
		const members = [["Hat"], [1, 2], [true]].map((tags) =>
			this.struct(depth, new Map([["Kind", this.literal(tags)]])),
		);
		return {
			build: (S) => S.union("Kind", ...members.map((member) => member.build(S)!)),
			draw: () => pick(this.dice, members).draw(),
			fits: (value) => members.some((member) => member.fits(value)),
			vary: (value) =>
				this.vary(
					members.find((member) => member.fits(value))!,
					value,
				),
		};
	}

	vary(drawn: Drawn, value: unknown): unknown {
		return drawn.vary && this.dice.fraction() < 0.9 ? drawn.vary(value) : drawn.draw();
	}

	/** Most often a value that no longer fits: one part of it is swapped for junk, or junk is added. */
	spoil(value: unknown): unknown {
		const { dice } = this;
		if (typeIs(value, "table") && dice.fraction() < 0.85) {
			const copy = table.clone(value as Table);
			const key = pick<defined>(dice, [...[...copy].map(([known]) => known!), "Unknown"]);
			return copy.set(key, this.spoil(copy.get(key)));
		}
		const nan = 0 / 0;
		const flawed = construct(this.side, "Vector3", 0, pick(dice, [nan, math.huge]), 0);
		const junk = [nan, math.huge, 0.5, -(2 ** 60), "5", string.char(200), "x".rep(300), true, {}, [1], flawed];
		return dice.fraction() < 0.1 ? undefined : pick<defined>(dice, junk);
	}

	private global(name: string) {
		return this.side.globals.get(name);
	}
}
