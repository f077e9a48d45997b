export function create<Class extends keyof CreatableInstances>(
	className: Class,
	name: string,
	parent?: Instance,
): CreatableInstances[Class] {
	const instance = new Instance(className);
	instance.Name = name;
	instance.Parent = parent;
	return instance;
}
