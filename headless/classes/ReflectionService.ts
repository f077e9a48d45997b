import type { ClassApi } from "../api/class-api";
import { findClass } from "../tree/class-info";

interface ClassFilter {
	readonly IsA?: string;
}

const database = lune.roblox.getReflectionDatabase();

/** The reflection database has no permissions, so of Roblox's fields there are only these. */
function describeClass(name: string, filter?: ClassFilter) {
	const reflected = database.GetClass(name);
	if (!reflected || (filter?.IsA !== undefined && !findClass(name)!.isA(filter.IsA))) return undefined;
	return { Name: name, Superclass: reflected.Superclass };
}

export const api: ClassApi = {
	methods: {
		GetClass: (_, name: string, filter?: ClassFilter) => describeClass(name, filter),
		GetClasses: (_, filter?: ClassFilter) =>
			database
				.GetClassNames()
				.sort()
				.mapFiltered((name) => describeClass(name, filter)),
	},
};
