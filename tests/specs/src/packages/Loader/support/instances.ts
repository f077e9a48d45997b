const bodies = new Array<(own: Instance) => unknown>();
(_G as unknown as Record<string, unknown>).specBodies = bodies;

/** A ModuleScript whose top level is `body`. */
export function moduleOf(name: string, body: (own: Instance) => unknown, children: Array<Instance> = []) {
	const module = script.Parent!.FindFirstChild("template")!.Clone() as ModuleScript;
	module.SetAttribute("Body", bodies.push(body) - 1);
	return adopt(module, name, children);
}

export function folderOf(name: string, children: Array<Instance> = []) {
	return adopt(new Instance("Folder"), name, children);
}

export function adopt<T extends Instance>(parent: T, name: string, children: Array<Instance> = []) {
	parent.Name = name;
	for (const child of children) child.Parent = parent;
	return parent;
}
