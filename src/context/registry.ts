import type { RunningPackage } from "../lifecycle/running-package";
import { createProblem, throwProblem } from "../problems/problem";
import { suggest } from "../problems/suggest";

interface Binding {
	readonly owner: RunningPackage;
	readonly value: unknown;
}

/** The values that packages offer with `Context:Register`, by kind and name. */
export class Registry {
	private readonly kinds = new Map<string, Map<string, Binding>>();

	/** Returns a function that unregisters the name. */
	register(owner: RunningPackage, kind: string, name: string, value: unknown): () => void {
		const bindings = this.kinds.get(kind) ?? new Map<string, Binding>();
		const taken = bindings.get(name);
		if (taken) throwProblem(createProblem("duplicate-name", { kind, name, owner: taken.owner.name }, owner.info));
		this.kinds.set(kind, bindings.set(name, { owner, value }));
		return () => bindings.delete(name);
	}

	resolve(asker: RunningPackage, kind: string, name: string): unknown {
		if (!asker.mayResolve) throwProblem(createProblem("resolve-too-early", { kind, name }, asker.info));
		const bindings = this.kinds.get(kind) ?? new Map<string, Binding>();
		const binding = bindings.get(name);
		if (!binding) {
			const suggestion = suggest(
				name,
				[...bindings].map(([known]) => known),
			);
			throwProblem(createProblem("unknown-name", { kind, name, suggestion }, asker.info));
		}
		(binding.owner.borrowers ??= new WeakSet()).add(asker);
		return binding.value;
	}
}
