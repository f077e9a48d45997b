export interface PropertyInfo {
	/** As the reflection database names it: `String`, `Ref`, `Enum.Material` and so on. */
	readonly dataType: string;
	readonly writable: boolean;
}

export type MemberKind = "method" | "event" | "callback";

const database = lune.roblox.getReflectionDatabase();

/** What Roblox says of a class, inherited members included. */
export class ClassInfo {
	/** This class first, `Object` last. */
	readonly lineage: ReadonlyArray<string>;
	readonly properties = new Map<string, PropertyInfo>();
	readonly references = new Array<string>();
	/** Each property's value until it is set. An entry is added when it is first asked for. */
	readonly defaults = new Map<string, unknown>();
	/** For each stored property, the properties that are other ways to read it, as `Position` is for `CFrame`. */
	readonly views = new Map<string, ReadonlyArray<string>>();
	readonly isService: boolean;
	readonly isCreatable: boolean;
	private readonly ancestors: ReadonlySet<string>;

	constructor(
		readonly name: string,
		reflected: LuneClass,
		private readonly base: ClassInfo | undefined,
	) {
		this.lineage = [name, ...(base?.lineage ?? [])];
		this.ancestors = new Set(this.lineage);
		this.isService = reflected.Tags.includes("Service");
		this.isCreatable = !reflected.Tags.includes("NotCreatable");

		if (base) this.properties = table.clone(base.properties);
		for (const [key, { Scriptability, Datatype }] of reflected.Properties) {
			// A custom one, such as `Tags`, is Rojo's way to something that scripts reach by methods.
			if (Scriptability === "None" || (Scriptability === "Custom" && key !== "Source")) continue;
			this.properties.set(key, { dataType: Datatype, writable: Scriptability !== "Read" });
		}
		for (const [key, { dataType, writable }] of this.properties) {
			if (dataType === "Ref" && writable && key !== "Parent") this.references.push(key);
		}
		this.references.sort();
	}

	isA(name: string): boolean {
		return this.ancestors.has(name);
	}

	kindOf(member: string): MemberKind | undefined {
		return this.listed("members", member) as MemberKind | undefined;
	}

	/** The most basic class of the lineage that has the method, event or callback. */
	ownerOf(member: string): string {
		return this.base?.kindOf(member) === undefined ? this.name : this.base.ownerOf(member);
	}

	/** The reflection database has only properties, and no security. The build lists the rest from @rbxts/types. */
	listed(list: "members" | "parameters" | "restrictions", member: string): string | undefined {
		const own = lune.importBundled(`${list}/${this.name}`) as Map<string, string> | undefined;
		return own?.get(member) ?? this.base?.listed(list, member);
	}
}

const classes = new Map<string, ClassInfo>();

export function findClass(name: string): ClassInfo | undefined {
	const known = classes.get(name);
	const reflected = known ? undefined : database.GetClass(name);
	if (!reflected) return known;
	const info = new ClassInfo(
		name,
		reflected,
		reflected.Superclass === undefined ? undefined : findClass(reflected.Superclass),
	);
	classes.set(name, info);
	return info;
}
