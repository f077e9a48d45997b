import { Workspace } from "@rbxts/services";

/** Far from any character, and from other specs' parts. */
export const SITE = new Vector3(5000, 5000, 5000);

export function near(actual: Vector3, expected: Vector3) {
	// Asked this way round, a NaN fails too.
	const isNear = actual.sub(expected).Magnitude <= 0.01;
	if (!isNear) error(`Expected about ${expected}, got ${actual}`, 2);
}

export function make<Name extends keyof CreatableInstances>(
	className: Name,
	properties: Partial<WritableInstanceProperties<CreatableInstances[Name]>> = {},
	parent?: Instance,
) {
	const made = new Instance(className);
	for (const [key, value] of pairs(properties)) (made as unknown as Map<unknown, unknown>).set(key, value);
	made.Parent = parent;
	return made;
}

/** Runs `body` with a Model in Workspace, and a function that adds an anchored cube at an offset from `SITE`. */
export function withSite(body: (add: (offset: Vector3) => Part, model: Model) => void) {
	return () => {
		const model = make("Model", {}, Workspace);
		const add = (offset: Vector3) =>
			make("Part", { Anchored: true, Size: Vector3.one.mul(2), Position: SITE.add(offset) }, model);
		const [passed, thrown] = pcall(body, add, model);
		model.Destroy();
		if (!passed) error(thrown, 0);
	};
}
