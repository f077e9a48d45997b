// Which parts a game has, and which package each belongs to.
import type { RunningPackage } from "../../lifecycle/running-package";
import { isLive } from "../../package/skip";
import type { DeclaredPart } from "./keeper";

export class PartList {
	private readonly owners = new Map<DeclaredPart, RunningPackage>();
	private parts: ReadonlyArray<DeclaredPart> = [];
	private usesByPackage = new WeakMap<RunningPackage, boolean>();

	all(): ReadonlyArray<DeclaredPart> {
		return this.parts;
	}

	/** Also answers for a part whose package has stopped, since its cleanups may still be updating the part. */
	ownerOf(part: DeclaredPart): RunningPackage | undefined {
		return this.owners.get(part);
	}

	/** The part takes the place of any with its name, as after a reload. */
	add(part: DeclaredPart, owner: RunningPackage): void {
		for (const other of this.parts) if (other.name === part.name) this.owners.delete(other);
		this.parts = [...this.parts.filter(({ name }) => name !== part.name), part];
		this.owners.set(part, owner);
		this.usesByPackage = new WeakMap();
	}

	/** Later loads leave the parts of packages that did not start untouched. */
	dropStopped(): void {
		this.parts = this.parts.filter((part) => isLive(this.owners.get(part)!));
		this.usesByPackage = new WeakMap();
	}

	/** Whether the package has a part, or depends on a package that has, however indirectly. */
	isUsedBy(pkg: RunningPackage): boolean {
		let isUsed = this.usesByPackage.get(pkg);
		if (isUsed === undefined) {
			const reached = new Set([pkg]);
			const queue = [pkg];
			for (const { links } of queue) {
				for (const { target } of links) {
					if (target && !reached.has(target)) queue.push(target);
					if (target) reached.add(target);
				}
			}
			isUsed = this.parts.some((part) => reached.has(this.owners.get(part)!));
			this.usesByPackage.set(pkg, isUsed);
		}
		return isUsed;
	}
}
