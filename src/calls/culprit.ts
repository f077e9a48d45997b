import { isUserSource } from "./trace";

/** Finds an instance by its dotted path. Names may hold dots, so each child that could begin the path is tried. */
export function findByFullName(from: Instance, path: string): Instance | undefined {
	const name = from === game ? "" : from.GetFullName();
	if (name === path) return from;
	if (path.sub(1, name.size()) !== name) return undefined;
	for (const child of from.GetChildren()) {
		const found = findByFullName(child, path);
		if (found) return found;
	}
	return undefined;
}

/** The script in which a module's load failed, which may be another module that the first one required. */
export function findCulprit(failure: string, module: Instance): Instance {
	const [path] = failure.match("^([^\n]-):%d+:") as LuaTuple<[string?]>;
	if (path === undefined || !isUserSource(path)) return module;
	let root = module;
	while (root.Parent) root = root.Parent;
	return findByFullName(root, path) ?? module;
}
