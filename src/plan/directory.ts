import type { Alias, Dependency } from "../manifest/manifest";
import { satisfies } from "../manifest/range";
import { createProblem, titleOf } from "../problems/problem";
import { suggest } from "../problems/suggest";
import type { PlannedPackage } from "./plan";

const NONE: ReadonlyArray<PlannedPackage> = [];
// Each suggestion compares with every name, so a game with thousands of missing dependencies would stall.
const MAX_SUGGESTIONS = 25;

function append(lists: Map<string, Array<PlannedPackage>>, name: string, planned: PlannedPackage): void {
	const list = lists.get(name);
	if (list) list.push(planned);
	else lists.set(name, [planned]);
}

/** Finds packages by name: short names, aliases, replacements and versions. */
export class Directory {
	private readonly byName = new Map<string, Array<PlannedPackage>>();
	private readonly replacers = new Map<string, Array<PlannedPackage>>();
	/** Maps a short name to its full name, for each name in the namespace that some package has or replaces. */
	private readonly fullNames = new Map<string, string>();
	private readonly prefix: string;
	private suggestions = 0;

	/** `packages` has the newest version of each name first. */
	constructor(
		packages: ReadonlyArray<PlannedPackage>,
		namespace: string,
		private readonly aliases: ReadonlyMap<string, Alias>,
	) {
		this.prefix = `${namespace}.`;
		for (const planned of packages) {
			append(this.byName, planned.name, planned);
			this.noteShortName(planned.name);
		}
	}

	/** The full name for a name as written, which may be a short name. */
	fullName(name: string): string {
		return this.fullNames.get(name) ?? name;
	}

	/** The names by which `Context:Import` may ask for a dependency, the most specific first. */
	importNames({ name, importAs }: Dependency): ReadonlyArray<string> {
		const full = this.fullName(name);
		const other = full === name ? this.shortName(name) : full;
		const names = importAs === undefined ? [name] : [importAs, name];
		if (other !== undefined) names.push(other);
		return names;
	}

	private shortName(name: string): string | undefined {
		const size = this.prefix.size();
		return name.sub(1, size) === this.prefix ? name.sub(size + 1) : undefined;
	}

	private noteShortName(name: string): void {
		const short = this.shortName(name);
		if (short !== undefined && short.find(".", 1, true)[0] === undefined) this.fullNames.set(short, name);
	}

	/** The packages that really have this name. The keys of `lading.json` count only for the game's own code. */
	named(name: string, useAliases = true): ReadonlyArray<PlannedPackage> {
		const alias = useAliases ? this.aliases.get(name) : undefined;
		if (!alias) return this.byName.get(this.fullName(name)) ?? NONE;
		const versions = this.byName.get(alias.name) ?? NONE;
		return versions.filter(({ manifest }) => !alias.version || manifest.version?.text === alias.version.text);
	}

	/** What stands in for this name, following replacements of replacements. */
	replacementOf(name: string, useAliases = true): PlannedPackage | undefined {
		if (this.replacers.isEmpty()) return undefined;
		const alias = useAliases ? this.aliases.get(name) : undefined;
		let found = this.replacers.get(alias?.name ?? this.fullName(name))?.[0];
		while (found?.status === "replaced") found = this.replacers.get(found.name)![0];
		return found;
	}

	/** The newest package that fits. A disabled or unreadable package is chosen only if no other fits. */
	choose({ name, range }: Dependency, useAliases = true): PlannedPackage | undefined {
		const replacement = this.replacementOf(name, useAliases);
		if (replacement) return replacement;
		let fallback: PlannedPackage | undefined;
		for (const planned of this.named(name, useAliases)) {
			const { version } = planned.manifest;
			if (version && range && !satisfies(version, range)) continue;
			if (version && planned.status !== "disabled") return planned;
			fallback ??= planned;
		}
		return fallback;
	}

	suggest(name: string): string {
		if (++this.suggestions > MAX_SUGGESTIONS) return "";
		const names = new Array<string>();
		for (const [known] of this.byName) names.push(known, this.shortName(known) ?? known);
		for (const [key] of this.aliases) names.push(key);
		return suggest(name, names);
	}

	/** Marks the packages that are replaced, and fails those whose claims clash. */
	applyReplacements(packages: ReadonlyArray<PlannedPackage>): void {
		if (packages.every(({ manifest }) => manifest.replaces.isEmpty())) return;
		const claims = new Map<string, Array<PlannedPackage>>();
		let lastName: string | undefined;
		for (const planned of packages) {
			// Only the newest version of a package can replace another, since an older version may not start.
			if (planned.status === "disabled" || planned.name === lastName) continue;
			lastName = planned.name;
			for (const written of planned.manifest.replaces) {
				const name = this.fullName(written);
				if (name === planned.name) continue;
				append(claims, name, planned);
				// If no package has this short name, the name could be meant with or without the namespace, so claim
				// both.
				const isOpen = !this.byName.has(name) && name.find(".", 1, true)[0] === undefined;
				if (isOpen) append(claims, this.prefix + name, planned);
			}
		}
		for (const [name, claimants] of claims) {
			this.replacers.set(name, claimants);
			this.noteShortName(name);
		}

		for (const name of [...claims].map(([claimed]) => claimed).sort()) {
			const claimants = claims.get(name)!;
			const rivals = claimants.some((other) => other.name !== claimants[0].name)
				? claimants
				: this.findRing(name);
			for (const planned of rivals) {
				const values = { name, rivals: rivals.map(({ manifest }) => titleOf(manifest)).join(" and ") };
				planned.status = "failed";
				planned.problem ??= createProblem(
					"replacement-clash",
					values,
					planned.manifest,
					planned.manifest.metadata,
				);
			}
		}
		for (const planned of packages) {
			const isRival = planned.problem?.id === "replacement-clash";
			if (claims.has(planned.name) && planned.status !== "disabled" && !isRival) planned.status = "replaced";
		}
	}

	/** The packages that replace each other in a ring through this name, if there is one. */
	private findRing(name: string): ReadonlyArray<PlannedPackage> {
		const ring = new Array<PlannedPackage>();
		for (let at = this.replacers.get(name)?.[0]; at && !ring.includes(at); at = this.replacers.get(at.name)?.[0]) {
			ring.push(at);
			if (at.name === name) return ring;
		}
		return NONE;
	}
}
